/** Whether a path in a file is a web address, to be used as it is. */
export function isWebAddress(path: string): boolean {
  return /^(https?|data|blob):/i.test(path);
}

/**
 * Where to look for a file that an OBJ or MTL names, relative to that file and best first.
 * Exporters write the paths of the artist's disk, so a file is also looked for by its last parts.
 */
export function searchPaths(path: string): string[] {
  const parts = path.split('/').filter(Boolean);
  const name = parts.slice(-1).join();
  if (!/^(\/|[a-z]:|file:)/i.test(path)) return [path, name];
  const nearby = [name, parts.slice(-2).join('/')].filter((tail) => !tail.includes(':'));
  return /^\/[^/]/.test(path) ? [path, ...nearby] : nearby;
}
