// What the editor tells its user.
import { signal } from '@preact/signals';

const NOTICE_MS = 6000;
const HINT_MS = 2500;
const MOST_NOTICES = 3;

export interface Notice {
  text: string;
  /** A problem stays until it is dismissed. */
  isProblem?: boolean;
  action?: { label: string; run(): void };
}

export const notices = signal<readonly Notice[]>([]);
/** A few words on why an edit did nothing. */
export const hint = signal<string | null>(null);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

export function notify(notice: Notice): Notice {
  notices.value = [...notices.peek().filter(({ text }) => text !== notice.text), notice].slice(-MOST_NOTICES);
  if (!notice.isProblem && !notice.action) setTimeout(() => dismiss(notice), NOTICE_MS);
  return notice;
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
export const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export function reportProblem(what: string, error: unknown): void {
  notify({ text: `${what} ${messageOf(error)}`, isProblem: true });
}

let hintTimer: ReturnType<typeof setTimeout> | undefined;

export function showHint(text: string): void {
  hint.value = capitalized(text);
  clearTimeout(hintTimer);
  hintTimer = setTimeout(() => (hint.value = null), HINT_MS);
}
