import { fetchBytes, type LoadContext } from '../../base.js';
import { messageOf, quote } from '../../utils/errors.js';
import type { MtlMaterial, ObjModel, ObjWarning } from '../model.js';
import { parseMtl } from '../mtl/parse-mtl.js';
import { materialsUsedBy } from '../mtl/used-materials.js';
import { type FileLocation, loadFirst } from './locations.js';
import type { LoadSettings } from './settings.js';

/** Where each loaded material's textures are. They are still found when its model is given to another tag. */
export const materialLocations = new WeakMap<MtlMaterial, FileLocation>();

export function reportWarnings(name: string, warnings: ObjWarning[], context: LoadContext): void {
  for (const { line, message } of warnings) context.warn(`in ${name}, line ${line}: ${message}.`);
}

async function loadLibrary(
  path: string,
  urls: string[],
  location: FileLocation,
  encoding: string | undefined,
  context: LoadContext,
): Promise<MtlMaterial[]> {
  return loadFirst(urls, location, context, async (candidate) => {
    const { bytes, url } = await fetchBytes(candidate, context);
    const { materials, warnings } = parseMtl(bytes, { encoding });
    reportWarnings(quote(path), warnings, context);
    const own = location.enter(path, url);
    for (const material of materials.values()) materialLocations.set(material, own);
    return [...materials.values()];
  });
}

/** The materials of a model's libraries, or of the one that replaces them. What is missing is a warning. */
export async function loadMaterials(
  model: ObjModel,
  location: FileLocation,
  { mtl: override, reading }: LoadSettings,
  context: LoadContext,
): Promise<Map<string, MtlMaterial>> {
  const load = (path: string): Promise<MtlMaterial[]> =>
    loadLibrary(
      path,
      override ? [override] : location.urlsOf(path, context),
      location,
      reading.encoding,
      context,
    );
  const paths = override ? [override] : model.materialLibraries;
  const results = await Promise.allSettled(paths.map(load));
  let found = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));

  const used = [...materialsUsedBy(model)].filter(Boolean);
  const missing = results.filter(({ status }) => status === 'rejected').length;
  const fallback =
    !override && missing > 0 && missing === paths.length && used.length > 0 && location.fallbackLibrary;
  if (fallback && !paths.includes(fallback)) found = await load(fallback).catch(() => []);
  const instead = fallback && found.length > 0 ? `, and uses ${quote(fallback)}` : '';
  context.signal.throwIfAborted();
  results.forEach((result, i) => {
    if (result.status === 'rejected')
      context.warn(
        `could not load the material library ${quote(paths[i])}${instead}: ${messageOf(result.reason)}.`,
      );
  });

  // As the format says, the first library that has a name wins.
  const materials = new Map<string, MtlMaterial>();
  for (const material of found) if (!materials.has(material.name)) materials.set(material.name, material);
  const unknown = used.filter((name) => !materials.has(name));
  if (unknown.length > 0 && paths.length > 0 && missing === 0)
    context.warn(`found no material called ${quote(unknown.join('", "'))} in ${quote(paths.join('", "'))}.`);
  return materials;
}
