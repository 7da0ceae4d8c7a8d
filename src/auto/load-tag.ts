import { TAG_FILES } from 'virtual:tag-files';
import { tagLoads } from '../utils/tag-loads.js';

function importFile(name: string): Promise<unknown> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ new URL(name, import.meta.url).href);
}

/** Defines a tag. All of its files are asked for at once, so that none waits to be named by another. */
export function loadTag(tag: string): Promise<unknown> {
  const loads = tagLoads();
  let loading = loads.get(tag);
  if (!loading) {
    loading = Promise.all(TAG_FILES[tag].map(importFile))
      .catch((cause: Error) => {
        const error = new Error(`<${tag}> could not load its code: ${cause.message}`, { cause });
        console.error(error.message);
        throw error;
      })
      // After a failure the next tag of this name tries again, unless the browser remembers it.
      .finally(() => loads.delete(tag));
    loads.set(tag, loading);
  }
  return loading;
}
