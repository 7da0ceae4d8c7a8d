// Plays a model's clips without a view.
import { expect } from 'chai';
import { GltfModel } from '../../src/gltf/copy/gltf-model.js';
import { decodeFile } from '../../src/gltf/file/decode-file.js';

/** Stands in for the element that plays a clip, and counts its `finish` events. */
export function owner(settings = {}) {
  const self = { speed: 1, loop: false, weight: 1, paused: false, finishes: 0, ...settings };
  return Object.assign(self, { dispatchEvent: () => self.finishes++ });
}

/** A channel that takes a pointer from one value to another in a second. */
export function move(pointer, from, to, more = {}) {
  return { pointer, size: from.length, times: [0, 1], values: [...from, ...to], ...more };
}

export function expectNumbers(actual, expected, label = '') {
  const rounded = (values) => [...values].map((value) => Math.round(value * 1e4) / 1e4 + 0);
  expect(rounded(actual), label).to.eql(rounded(expected));
}

function copyOf(file) {
  const model = new GltfModel(file, '');
  const settings = owner();
  const mixer = model.createMixer(settings);
  const object = (node = 0) => model.scene.nodes.get(node).object;
  return {
    model,
    mixer,
    settings,
    object,
    material: () => object().sharedMaterial,
    copy: () => copyOf(file),
    at(time, clip = null) {
      mixer.player.select(model.findClip(clip), 0);
      mixer.player.seek(time);
      mixer.pose();
    },
  };
}

/** One copy of a `Gltf`, with the warnings of its load. */
export async function animated(gltf) {
  const warnings = [];
  const context = { signal: new AbortController().signal, defer() {}, warn: (text) => warnings.push(text) };
  return { ...copyOf(await decodeFile(gltf.glb(), expect.fail, context)), warnings };
}
