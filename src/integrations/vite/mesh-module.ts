import { readFileSync } from 'node:fs';
import { normalizePath } from 'vite';
import { ASSET_CHANGED } from '../../core/assets/hot-reload.js';
import type { MtlMap } from '../../obj/model.js';
import { SOURCE_PATH } from '../../obj/source-path.js';
import type { MeshFiles } from './read-mesh.js';

const DECODE = `function decode(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}`;

/** A saved model takes the place of the first inside the same object, which tags and app state still hold. */
function hotCode(file: string): string {
  const path = JSON.stringify(`/@diorama/mesh/${encodeURIComponent(file)}`);
  return `if (import.meta.hot) {
  const first = import.meta.hot.data.model;
  model = import.meta.hot.data.model = Object.assign(first ?? {}, model);
  Object.defineProperty(model, Symbol.for(${JSON.stringify(SOURCE_PATH.description)}), { value: ${path} });
  if (first) dispatchEvent(new CustomEvent(${JSON.stringify(ASSET_CHANGED)}, { detail: [${path}] }));
  import.meta.hot.accept();
}`;
}

/** The JavaScript for a model: its arrays as one block of bytes, and its textures as Vite's assets. */
export function meshModule({ model, images }: MeshFiles, hotFile?: string): string {
  const blocks: Uint8Array[] = [];
  let offset = 0;
  const files = [...new Set(images.values())];

  const codeOf = (value: unknown): string => {
    if (value instanceof Float32Array || value instanceof Uint32Array) {
      const code = `new ${value.constructor.name}(buffer, ${offset}, ${value.length})`;
      blocks.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      offset += value.byteLength;
      return code;
    }
    if (value instanceof Map) return `new Map(${codeOf([...value])})`;
    if (Array.isArray(value)) return `[${value.map(codeOf).join()}]`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    const fields = Object.entries(value).map(([key, field]) => `${key}:${codeOf(field)}`);
    const image = images.get(value as MtlMap);
    if (image) fields.push(`url:image${files.indexOf(image)}`);
    return `{${fields.join()}}`;
  };

  const modelCode = codeOf(model);
  return [
    ...files.map((file, i) =>
      // Vite would take the rest of such a name for a query or a fragment.
      /[#?%]/.test(file)
        ? `const image${i} = "data:application/octet-stream;base64,${readFileSync(file, 'base64')}";`
        : `import image${i} from ${JSON.stringify(`${normalizePath(file)}?url`)};`,
    ),
    DECODE,
    `const { buffer } = decode("${Buffer.concat(blocks).toString('base64')}");`,
    `let model = ${modelCode};`,
    hotFile ? hotCode(hotFile) : '',
    'export default model;',
  ].join('\n');
}
