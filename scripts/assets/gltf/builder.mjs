// Writes glTF from plain objects, for the demo's models and the tests. Runs in Node and in a browser.
// Where glTF has an index, a description has the object itself; one that is used twice is written once.

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };
const ATTRIBUTE_SIZES = {
  POSITION: 3,
  NORMAL: 3,
  TANGENT: 4,
  TEXCOORD_0: 2,
  TEXCOORD_1: 2,
  COLOR_0: 3,
  JOINTS_0: 4,
  WEIGHTS_0: 4,
};
const CHANNEL_SIZES = { translation: 3, rotation: 4, scale: 3, weights: 1 };

const padding = (length) => -length & 3;
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** Joins byte arrays, typed arrays and lists of bytes. */
export function concat(...parts) {
  const arrays = parts.map((part) =>
    ArrayBuffer.isView(part) ? new Uint8Array(part.buffer, part.byteOffset, part.byteLength) : part,
  );
  const bytes = new Uint8Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((at, array) => (bytes.set(array, at), at + array.length), 0);
  return bytes;
}

/** A glTF document and its one buffer. Change `json` freely before calling `glb()` or `gltf()`. */
export class Gltf {
  /** @type {any} */
  json = { asset: { version: '2.0' } };
  #chunks = [];
  #length = 0;
  #indices = new Map();
  #variants;

  /**
   * A node has glTF's own properties, with `mesh` (a list of primitives, which may have `targetNames`), `children`, `skin` and `light`.
   * A primitive has attributes by their glTF names, `indices`, `material`, `variants`, `targets` and `mode`.
   * A material may have a `texture`: an image as `{bytes, mimeType}` or `{uri}`.
   * An animation's channels are `{node, path, times, values, interpolation}`. One with a `pointer` in place of
   * `node` and `path` also has the `size` of its values, unless that is 1.
   */
  constructor({ nodes = [], scenes = [{ name: 'Scene', nodes }], animations = [], variants = [] }) {
    this.#variants = variants;
    if (variants.length > 0)
      this.#extension('KHR_materials_variants').variants = variants.map((name) => ({ name }));
    this.json.scenes = scenes.map((scene) => ({
      ...scene,
      nodes: scene.nodes.map((node) => this.#node(node)),
    }));
    for (const animation of animations) this.#add('animations', animation, () => this.#animation(animation));
  }

  /** Notes an extension as used, and perhaps as required. */
  use(name, required = false) {
    for (const list of required ? ['extensionsUsed', 'extensionsRequired'] : ['extensionsUsed'])
      this.json[list] = [...new Set([...(this.json[list] ?? []), name])];
    return this;
  }

  /** Appends bytes to the buffer, and returns the index of their view. */
  view(data) {
    const { byteLength } = data;
    const view = { buffer: 0, byteOffset: this.#length, byteLength };
    this.#chunks.push(data, new Uint8Array(padding(byteLength)));
    this.#length += byteLength + padding(byteLength);
    return this.#add('bufferViews', view, () => view);
  }

  /** Plain lists of numbers become floats. */
  accessor(values, size) {
    return this.#add('accessors', values, () => {
      const array = Array.isArray(values) ? new Float32Array(values) : values;
      const extreme = (pick) =>
        Array.from({ length: size }, (_, c) =>
          array.filter((_, i) => i % size === c).reduce((a, b) => pick(a, b)),
        );
      return {
        bufferView: this.view(array),
        componentType: COMPONENT_TYPES[array.constructor.name],
        count: array.length / size,
        type: TYPES[size],
        ...(size <= 3 && { min: extreme(Math.min), max: extreme(Math.max) }),
      };
    });
  }

  get bin() {
    return concat(...this.#chunks);
  }

  /** The text of a .gltf whose buffer is at this URI. */
  gltf(uri) {
    const [, ...others] = this.json.buffers ?? [];
    return JSON.stringify({ ...this.json, buffers: [{ uri, byteLength: this.#length }, ...others] });
  }

  glb() {
    const text = new TextEncoder().encode(this.gltf(undefined));
    const json = concat(text, Array(padding(text.length)).fill(0x20));
    const { bin } = this;
    const header = new Uint32Array([0x46546c67, 2, 28 + json.length + bin.length, json.length, 0x4e4f534a]);
    return concat(header, json, new Uint32Array([bin.length, 0x004e4942]), bin);
  }

  #add(list, key, describe, owner = this.json) {
    if (!this.#indices.has(key)) {
      const index = (owner[list] ??= []).push(null) - 1;
      this.#indices.set(key, index);
      owner[list][index] = describe();
    }
    return this.#indices.get(key);
  }

  #extension(name) {
    this.use(name);
    return ((this.json.extensions ??= {})[name] ??= {});
  }

  #node(node) {
    const { mesh, children, skin, light, ...rest } = node;
    const addLight = () => this.#add('lights', light, () => light, this.#extension('KHR_lights_punctual'));
    return this.#add('nodes', node, () => ({
      ...rest,
      children: children?.map((child) => this.#node(child)),
      mesh:
        mesh &&
        this.#add('meshes', mesh, () => ({
          primitives: mesh.map((one) => this.#primitive(one)),
          extras: mesh.targetNames && { targetNames: mesh.targetNames },
        })),
      skin: skin && this.#skin(skin),
      ...(light && { extensions: { KHR_lights_punctual: { light: addLight() } } }),
    }));
  }

  #skin(skin) {
    return this.#add('skins', skin, () => ({
      joints: skin.joints.map((joint) => this.#node(joint)),
      inverseBindMatrices: this.accessor(skin.inverses, 16),
    }));
  }

  #primitive({ indices, material, variants, targets, mode, ...attributes }) {
    const write = (set) => mapValues(set, (values, name) => this.accessor(values, ATTRIBUTE_SIZES[name]));
    const mappings = Object.entries(variants ?? {}).map(([name, other]) => ({
      material: this.#material(other),
      variants: [this.#variants.indexOf(name)],
    }));
    return {
      mode,
      attributes: write(attributes),
      indices: indices && this.accessor(indices, 1),
      material: material && this.#material(material),
      targets: targets?.map(write),
      ...(variants && { extensions: { KHR_materials_variants: { mappings } } }),
    };
  }

  #material(material) {
    const { color = [1, 1, 1], metalness = 0, roughness = 0.6, texture, unlit, ...rest } = material;
    if (unlit) this.use('KHR_materials_unlit');
    for (const name of Object.keys(rest.extensions ?? {})) this.use(name);
    return this.#add('materials', material, () => ({
      pbrMetallicRoughness: {
        baseColorFactor: [...color, 1].slice(0, 4),
        metallicFactor: metalness,
        roughnessFactor: roughness,
        baseColorTexture: texture && { index: this.#texture(texture) },
      },
      ...(unlit && { extensions: { KHR_materials_unlit: {} } }),
      ...rest,
    }));
  }

  #texture(texture) {
    const { bytes, ...rest } = texture;
    return this.#add('textures', texture, () => {
      const source = this.#add('images', rest, () => ({ ...rest, bufferView: bytes && this.view(bytes) }));
      if (rest.mimeType !== 'image/ktx2') return { source };
      this.use('KHR_texture_basisu', true);
      return { extensions: { KHR_texture_basisu: { source } } };
    });
  }

  #target({ node, path, pointer }) {
    if (pointer === undefined) return { node: this.#node(node), path };
    this.use('KHR_animation_pointer');
    return { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } };
  }

  #animation({ name, channels }) {
    return {
      name,
      channels: channels.map((channel, sampler) => ({ sampler, target: this.#target(channel) })),
      samplers: channels.map(({ path, size = CHANNEL_SIZES[path] ?? 1, times, values, interpolation }) => ({
        input: this.accessor(times, 1),
        output: this.accessor(values, size),
        interpolation,
      })),
    };
  }
}
