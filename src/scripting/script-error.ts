/** An error in a script, whose message begins with the place: `enemy.lua:12: …`. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(
    readonly file: string,
    readonly line: number | undefined,
    reason: string,
    options?: ErrorOptions,
  ) {
    super(`${line ? `${file}:${line}` : file}: ${reason}`, options);
  }
}
