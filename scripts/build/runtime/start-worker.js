// In the standalone bundle this stands in for `new Worker`, which refuses a URL of another origin.
const importers = new Map();

export function startWorker(url, options) {
  if (url.origin === self.origin) return new Worker(url, options);
  if (!importers.has(url.href)) {
    const importer = new Blob([`import ${JSON.stringify(url.href)};`], { type: 'text/javascript' });
    importers.set(url.href, URL.createObjectURL(importer));
  }
  return new Worker(importers.get(url.href), { ...options, type: 'module' });
}
