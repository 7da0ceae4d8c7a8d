import { isPlainObject } from '../../utils/values.js';
import type { GltfJson } from '../file/gltf-json.js';
import { materialsOf } from './primitive-materials.js';

/** The lists whose entries decide the picture. An optional extension of a buffer or an image only stores it differently. */
const DRAWN_LISTS = [
  'scenes',
  'nodes',
  'meshes',
  'materials',
  'textures',
  'samplers',
  'skins',
  'cameras',
  'animations',
];

/** An extension at the top of a file is taken for a note, or for a list that others refer to, unless it is one of these. */
const DRAWN_AT_THE_TOP = ['CESIUM_RTC', 'KHR_displaymapping_pq', 'KHR_interactivity', 'VRM'];

/** An extension with one of these words in its name does not show, wherever it is. */
const UNSEEN_WORDS = new Set(
  [
    'xmp metadata meta features copyright license notes info id uuid editor',
    'audio sound',
    'physics collider colliders collision rigid',
    'hoverability selectability',
  ].flatMap((words) => words.split(' ')),
);

function wouldShow(name: string, value: unknown): boolean {
  const words = name.toLowerCase().split('_');
  if (words.slice(1).some((word) => UNSEEN_WORDS.has(word))) return false;
  // Exporters write this one on materials that let no light through.
  if (name === 'KHR_materials_diffuse_transmission')
    return Boolean(Reflect.get(Object(value), 'diffuseTransmissionFactor'));
  return true;
}

/** A further image format of a texture does not matter while the texture has an image that we draw. */
function hasFallback(
  owner: Record<string, unknown>,
  value: unknown,
  supported: ReadonlySet<string>,
): boolean {
  const hasImage = (entry: unknown): boolean => isPlainObject(entry) && entry.source !== undefined;
  const others = Object.entries(owner.extensions ?? {}).filter(([name]) => supported.has(name));
  return hasImage(value) && (hasImage(owner) || others.some(([, other]) => hasImage(other)));
}

function* ignoredIn(owner: unknown, supported: ReadonlySet<string>): Generator<string> {
  if (Array.isArray(owner)) for (const item of owner) yield* ignoredIn(item, supported);
  if (!isPlainObject(owner)) return;
  const { extensions, extras, ...members } = owner;
  yield* ignoredIn(Object.values(members), supported);
  for (const [name, value] of Object.entries(extensions ?? {})) {
    if (supported.has(name)) yield* ignoredIn(value, supported);
    else if (wouldShow(name, value) && !hasFallback(owner, value, supported)) yield name;
  }
}

function usedMaterials({ meshes = [], materials = [] }: GltfJson): unknown[] {
  const indices = new Set(meshes.flatMap((mesh) => mesh.primitives).flatMap(materialsOf));
  return [...indices].map((index) => materials[index]);
}

/** Warns once about all the extensions that a file uses, that we ignore, and that would change its picture. */
export function warnOfIgnored(
  json: GltfJson,
  supported: ReadonlySet<string>,
  warn: (message: string) => void,
): void {
  const drawn = DRAWN_LISTS.map((list) =>
    list === 'materials' ? usedMaterials(json) : Reflect.get(json, list),
  );
  // A supported extension at the top holds entries of its own, such as lights.
  const top = Object.entries(json.extensions ?? {}).filter(
    ([name]) => supported.has(name) || DRAWN_AT_THE_TOP.includes(name),
  );
  const names = [...new Set(ignoredIn([drawn, { extensions: Object.fromEntries(top) }], supported))].sort();
  if (names.length === 0) return;
  const what = names.length > 1 ? 'extensions that are' : 'an extension that is';
  warn(`may look different than intended, because it uses ${what} not supported: ${names.join(', ')}.`);
}
