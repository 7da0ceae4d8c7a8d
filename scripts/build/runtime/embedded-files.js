// The library's build puts this in dist/embedded/. Some bundlers, such as esbuild, move a module and leave
// behind the workers and wasm files that it names. The kit then uses copies that are inside modules.

/** Tells without a request, which would fail and be logged, whether `new URL(…, import.meta.url)` works. */
export function filesAreServed() {
  try {
    const { href } = new URL('./probe.bin', import.meta.url);
    // Either this module is still in its folder, or a bundler has taken the file and renamed it.
    return /\/dist\/embedded\/probe\.bin($|\?)/.test(href) || !/\/probe\.bin($|\?)/.test(href);
  } catch {
    // A bundle that is not an ES module has no `import.meta.url`.
    return false;
  }
}

const urls = new WeakMap();

async function unpack({ type, gzipped }) {
  const bytes = Uint8Array.from(atob(gzipped), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new URL(URL.createObjectURL(new Blob([await new Response(stream).arrayBuffer()], { type })));
}

/** The blob URL of an embedded file, given the import of its module. */
export async function embeddedUrl(importing) {
  const file = (await importing).default;
  if (!urls.has(file)) urls.set(file, unpack(file));
  return urls.get(file);
}

export async function embeddedWorker(importing) {
  return new Worker(await embeddedUrl(importing), { type: 'module' });
}
