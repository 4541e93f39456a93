import { Check, CircleAlert, Ellipsis, type LucideIcon, Menu, Pencil, Play, SlidersHorizontal } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { COMMANDS, type Command } from '../commands';
import { LONGEST_NAME } from '../maps/source';
import { shortcutOf } from '../shortcuts';
import { changeCount, mode } from '../state/editor';
import type { KeptMap, SaveState } from '../storage/kept-map';
import { IconButton, Segmented, Tip, sizeText } from './controls';
import { DisplayOptions } from './display-options';

const MENU: Command[][] = [
  [COMMANDS.newMap, COMMANDS.open, COMMANDS.library, COMMANDS.showcase],
  [COMMANDS.save, COMMANDS.saveCopy, COMMANDS.export, COMMANDS.screenshot, COMMANDS.copyLink],
  [COMMANDS.goTo, COMMANDS.fit, COMMANDS.help],
];
const SAVE_STATES: Record<SaveState, { text: string; icon?: LucideIcon }> = {
  untouched: { text: '' },
  saving: { text: 'Saving', icon: Ellipsis },
  saved: { text: 'Saved', icon: Check },
  failed: { text: 'Not saved', icon: CircleAlert },
};

function Popover(props: { id: string; label: string; icon: LucideIcon; children: ComponentChildren }) {
  return (
    <>
      <button type="button" class="icon-button" aria-label={props.label} popovertarget={props.id}>
        <props.icon />
        <Tip text={props.label} />
      </button>
      <div id={props.id} class="panel popover" popover="auto" role="group" aria-label={props.label}>
        {props.children}
      </div>
    </>
  );
}

function MenuItem({ command }: { command: Command }) {
  const choose = ({ currentTarget }: { currentTarget: HTMLElement }) => {
    currentTarget.closest<HTMLElement>('[popover]')!.hidePopover();
    command.run();
  };
  return (
    <button type="button" class="menu-item" onClick={choose}>
      <command.icon />
      <span>{command.label}</span>
      {command.keys && <kbd aria-hidden="true">{shortcutOf(command)}</kbd>}
    </button>
  );
}

function Title({ kept }: { kept: KeptMap }) {
  const { text, icon: Icon } = SAVE_STATES[kept.state.value];
  const rename = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    input.value = input.value.trim() || kept.name.value;
    kept.rename(input.value);
  };
  return (
    <div class="title">
      <MapName name={kept.name.value} onChange={rename} />
      <span class="subtitle">
        <span>{sizeText(kept.map)}</span>
        <span class="save-state" data-state={kept.state.value}>
          {Icon && <Icon />}
          {text}
        </span>
      </span>
    </div>
  );
}

/** Keyed and not bound, so that a save does not wipe a name that is being typed. */
function MapName({ name, onChange }: { name: string; onChange(event: { currentTarget: HTMLInputElement }): void }) {
  return (
    <input
      key={name}
      aria-label="Map name"
      defaultValue={name}
      maxLength={LONGEST_NAME}
      spellcheck={false}
      onChange={onChange}
      onKeyDown={({ key }) => key === 'Enter' && document.getElementById('world')!.focus()}
    />
  );
}

function History({ kept }: { kept: KeptMap }) {
  void changeCount.value;
  return (
    <>
      <IconButton command={COMMANDS.undo} disabled={!kept.map.canUndo} />
      <IconButton command={COMMANDS.redo} disabled={!kept.map.canRedo} />
    </>
  );
}

export function TopBar({ kept }: { kept: KeptMap }) {
  const modeOption = (value: typeof mode.value, label: string, Icon: LucideIcon) => ({
    value,
    label,
    picture: (
      <>
        <Icon />
        <span class="wide-only">{label}</span>
      </>
    ),
  });
  return (
    <header class="top-bar">
      <div class="panel bar map-bar">
        <Popover id="menu" label="Menu" icon={Menu}>
          {MENU.map((group, place) => (
            <div key={place} class="group">
              {group.map((command) => (
                <MenuItem key={command.label} command={command} />
              ))}
            </div>
          ))}
        </Popover>
        <Title kept={kept} />
        <IconButton command={COMMANDS.newMap} class="wide-only" />
        <IconButton command={COMMANDS.library} class="wide-only" />
        <IconButton command={COMMANDS.export} class="wide-only" />
      </div>
      <div class="panel bar mode-bar">
        <Segmented
          label="Mode"
          value={mode.value}
          onChange={(chosen) => (mode.value = chosen)}
          options={[modeOption('edit', 'Edit', Pencil), modeOption('play', 'Play', Play)]}
        />
      </div>
      <div class="panel bar view-bar">
        <History kept={kept} />
        <Popover id="display" label="Display" icon={SlidersHorizontal}>
          <DisplayOptions />
        </Popover>
        <IconButton command={COMMANDS.help} class="wide-only" />
      </div>
    </header>
  );
}
