import { COMMANDS, type Command, TOOLS } from './commands';
import { isStarted } from './state/editor';
import { isPanning } from './tools/brush';

const BY_KEYS = new Map(
  [...TOOLS, ...Object.values<Command>(COMMANDS)].flatMap((command) =>
    (command.keys ?? []).map((keys) => [keys, command] as const),
  ),
);
const REPEATING: Command[] = [COMMANDS.undo, COMMANDS.redo, COMMANDS.smaller, COMMANDS.larger];
/** Where keys have a meaning of their own. */
const TYPING = 'select, input:not([type=checkbox], [type=radio], [type=range])';
const KEY_NAMES: Record<string, string> = {
  Mod: /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl',
  ESCAPE: 'Esc',
  HOME: 'Home',
  DELETE: 'Del',
};

/** A command's first shortcut, as it is printed. */
export function shortcutOf({ keys }: Command): string | undefined {
  return keys?.[0].replace(/\w+/g, (name) => KEY_NAMES[name] ?? name);
}

function keysOf(event: KeyboardEvent): string {
  // Some keyboards type brackets with AltGr, which Windows reports as Ctrl and Alt.
  const hasMod = (event.ctrlKey || event.metaKey) && !event.altKey;
  // In another alphabet, a letter goes by its place on the keyboard.
  const key = /^[^ -~]$/.test(event.key) && event.code.startsWith('Key') ? event.code.slice(-1) : event.key;
  return (hasMod ? `Mod+${event.shiftKey ? 'Shift+' : ''}` : '') + key.toUpperCase();
}

export function listenForShortcuts(canvas: HTMLCanvasElement): void {
  addEventListener('keydown', (event) => {
    const target = event.target as Element;
    const isElsewhere = target.matches(TYPING) || document.querySelector('dialog[open]');
    if (!isStarted.peek() || event.defaultPrevented || isElsewhere) return;
    if (event.altKey && /^Key/.test(event.code)) return;
    if (event.key === 'Escape' && document.querySelector(':popover-open')) return;
    if (event.key === 'Home' && target.matches('input')) return;
    if (event.key === ' ' && target === canvas) isPanning.value = true;
    const command = BY_KEYS.get(keysOf(event));
    if (!command) return;
    event.preventDefault();
    if (!event.repeat || REPEATING.includes(command)) command.run();
  });
  addEventListener('keyup', ({ key }) => key === ' ' && (isPanning.value = false));
  addEventListener('blur', () => (isPanning.value = false));

  // A tool that is taken up by key is ready to use.
  addEventListener('click', ({ target }) => (target as Element).closest?.('.toolbar button') && canvas.focus());
  // The camera's keys need the focus on the map, so a control that was clicked hands it back.
  addEventListener('pointerup', ({ target }) => {
    const control = (target as Element).closest?.('.hud :is(button, label, input, canvas)');
    if (!control || control.matches(TYPING) || control.closest('[popover]') || control.matches('[popovertarget]'))
      return;
    setTimeout(() => document.querySelector('dialog[open]') || canvas.focus());
  });
}
