/** The browser has no WebGPU. */
export class UnsupportedError extends Error {}

/** A fault in what these buffers hold, which a `write` to one of them may mend. */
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

/** Puts who could not do what before a cause, as one sentence. */
export function sentence(start: string, cause: Error): Error {
  return new Error(`${start}: ${cause.message.replace(/\.$/, '')}.`, { cause });
}
