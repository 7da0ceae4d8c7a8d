/** Undefined when it is not a valid URL. `URL.parse` is newer than the browsers that we support. */
export function parseUrl(url: string, base: string): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

/** The absolute form of a URL written in the page. */
export function resolveUrl(url: string, base: string = document.baseURI): string {
  const parsed = parseUrl(url, base);
  if (!parsed) throw new Error('it is not a valid URL');
  return parsed.href;
}

/** A data or blob URL has no server, and a signature added to it would spoil it. */
export function isLocalUrl(url: string): boolean {
  return /^(data|blob):/i.test(url);
}

/** Whether a texture attribute asks for no image. A file of that name is written `./none`. */
export function namesNoImage(source: string): boolean {
  return source.toLowerCase() === 'none';
}
