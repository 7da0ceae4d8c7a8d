import { Gltf } from '../../scripts/assets/gltf/builder.mjs';
import '../../src/gltf/gltf-scene.js';
import '../../src/model/scene-hook.js';
import '../../src/view/scene-view.js';

const ROUNDS = 5;

/** What is put on a model of `count` nodes: half are cards, and each card has one child called Face. */
const WAYS = {
  callback: () => ({ hook: (node) => node.element().classList.add('hooked') }),
  template: () => ({
    innerHTML: `<scene-hook match="Card*"><template>
      <scene-node color="red"><scene-node name="Face"></scene-node></scene-node></template></scene-hook>`,
  }),
  written: (count) => ({
    innerHTML: Array.from(
      { length: count / 2 },
      (_, i) =>
        `<scene-node name="Card ${i}"></scene-node><scene-node name="Card ${i}/Face" hidden></scene-node>`,
    ).join(''),
  }),
};

function modelUrl(count) {
  const mesh = [{ POSITION: [0, 0, 0, 1, 0, 0, 0, 1, 0] }];
  const nodes = Array.from({ length: count / 2 }, (_, i) => ({
    name: `Card ${i}`,
    mesh,
    translation: [i % 100, Math.floor(i / 100), 0],
    children: [{ name: 'Face' }],
  }));
  return URL.createObjectURL(new Blob([new Gltf({ nodes }).glb()]));
}

/** Milliseconds to hook a loaded model and to unload it again, for each count: the best of some rounds. */
export async function measure(way, counts) {
  const view = document.body.appendChild(document.createElement('scene-view'));
  // Out of sight, so that no frame is drawn between the steps.
  view.style.display = 'none';
  const best = counts.map(() => ({ hook: Infinity, unload: Infinity }));
  const urls = counts.map(modelUrl);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, count] of counts.entries()) {
      const model = view.appendChild(Object.assign(document.createElement('gltf-scene'), { src: urls[i] }));
      await model.loaded;
      const properties = WAYS[way](count);
      const timed = async (step, action) => {
        globalThis.gc();
        const start = performance.now();
        action();
        // The updates that the elements queued belong to the step.
        for (let turn = 0; turn < 10; turn++) await null;
        best[i][step] = Math.min(best[i][step], performance.now() - start);
      };
      await timed('hook', () => Object.assign(model, properties));
      const bound = model.querySelectorAll('scene-node:state(bound)').length;
      if (bound < count) throw new Error(`Only ${bound} of ${count} nodes were hooked.`);
      await timed('unload', () => model.unload());
      model.remove();
    }
  }
  return best;
}
