// Makes this page like the oldest supported browsers, by deleting every API that one of them lacks.
import { Compatibility, propertyOf } from '../../scripts/browser-support/compatibility.mjs';

/** Chai has already seen this one, and calls it when an assertion fails. */
const KEPT = ['javascript.builtins.Error.captureStackTrace'];

const fetchJson = async (path) => (await fetch(path)).json();

/** The objects on which a feature can be a property. */
function holdersOf(feature) {
  const [, group, owner] = /^(api|javascript\.builtins|webassembly\.api)\.(?:(\w+)\.)?/.exec(feature);
  const scope = group === 'webassembly.api' ? WebAssembly : globalThis;
  if (!owner || owner === 'Window') return [scope];
  // `api.URL.URL` is the constructor, which cannot go without its interface.
  if (propertyOf(feature) === owner) return [];
  const object = owner === 'TypedArray' ? Object.getPrototypeOf(Int8Array) : scope[owner];
  if (feature.endsWith('_static')) return [object];
  return group === 'javascript.builtins' ? [object, object?.prototype] : [object?.prototype];
}

/** Call it before importing the kit. Workers keep their APIs. Returns the features that it deleted. */
export async function removeNewerApis() {
  const data = await fetchJson('/node_modules/@mdn/browser-compat-data/data.json');
  const { browserslist } = await fetchJson('/package.json');
  const compatibility = new Compatibility(data, browserslist);
  // All are found before any is deleted, since an interface leads to its members.
  const properties = compatibility
    .allApis()
    .filter((feature) => compatibility.lacking(feature).length > 0 && !KEPT.includes(feature))
    .flatMap((feature) => {
      const name = propertyOf(feature);
      const key = name.startsWith('@@') ? Symbol[name.slice(2)] : name;
      const holders = holdersOf(feature).filter((holder) => holder && Object.hasOwn(holder, key));
      return holders.map((holder) => ({ feature, holder, key }));
    });
  // MDN dates the global `Iterator` by its constructor, and the entry itself by the far older prototype.
  if (compatibility.lacking('javascript.builtins.Iterator.Iterator').length > 0) delete globalThis.Iterator;
  return properties
    .filter(({ holder, key }) => Reflect.deleteProperty(holder, key))
    .map(({ feature }) => feature);
}
