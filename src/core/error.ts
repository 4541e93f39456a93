/** Every refusal. The message names the cause and the remedy; `code` is stable, for programs to test. */
export class HexscapeError extends Error {
  /** The same whatever the `code`. */
  override readonly name = 'HexscapeError';

  constructor(
    /** What kind of refusal this is, such as `invalid-argument` or `aborted`. */
    readonly code: string,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
