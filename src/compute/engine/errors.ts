/** The browser has no WebGPU. */
export class UnsupportedError extends Error {}

/** An error in the contents of these buffers. A `write` to one of them may fix it. */
export class DataError extends Error {
  constructor(
    message: string,
    readonly buffers: readonly string[],
  ) {
    super(message);
  }
}

export function listOf(names: Iterable<string>): string {
  return [...names].map((name) => `"${name}"`).join(', ');
}

export function unknownBuffer(name: string, known: Iterable<string>): string {
  const names = listOf(known);
  return `there is no buffer "${name}" (${names ? `the buffers are ${names}` : 'there are no buffers'})`;
}

/** Makes one sentence of an opening, such as "The job cannot run", and the message of its cause. */
export function wrapError(start: string, cause: Error): Error {
  return new Error(`${start}: ${cause.message.replace(/\.$/, '')}.`, { cause });
}
