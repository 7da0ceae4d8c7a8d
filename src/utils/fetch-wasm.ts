import { messageOf } from './errors.js';

/**
 * Written as `() => new URL(…, import.meta.url)`, which bundlers recognise. The
 * package's build adds a copy for those that do not, and that copy loads on demand.
 */
export type WasmLocator = () => URL | Promise<URL>;

/** The core's `fetchBytes`, which this folder cannot import. */
export type FetchBytes = (url: string) => Promise<{ bytes: Uint8Array<ArrayBuffer> }>;

/** Downloads one of the kit's wasm files. `describe` words a failure, given the address and the cause. */
export async function fetchWasm(
  fetchBytes: FetchBytes,
  locate: WasmLocator,
  describe: (url: string, cause: string) => string,
): Promise<Uint8Array<ArrayBuffer>> {
  let url = 'its place in the bundle';
  try {
    url = (await locate()).href;
    const { bytes } = await fetchBytes(url);
    // Some servers answer any unknown path with their front page.
    if (new TextDecoder().decode(bytes.subarray(0, 4)) !== '\0asm') throw new Error('the file is not wasm');
    return bytes;
  } catch (cause) {
    throw new Error(describe(url, messageOf(cause)), { cause });
  }
}
