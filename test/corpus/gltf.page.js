import '../../src/gltf/gltf-scene.js';
import '../../src/view/scene-view.js';

const SIZE = 96;

async function pixelsOf(view) {
  await view.settled();
  const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d');
  context.drawImage(await createImageBitmap(await view.toBlob({ width: SIZE, height: SIZE })), 0, 0);
  return new Uint32Array(context.getImageData(0, 0, SIZE, SIZE).data.buffer);
}

/** Shows one model, and tells what its hook saw and how many pixels each of its features changes. */
export async function examine(src) {
  document.body.innerHTML = `<scene-view paused style="width: ${SIZE}px; height: ${SIZE}px">
    <orbit-camera yaw="20" pitch="20"></orbit-camera><gltf-scene></gltf-scene></scene-view>`;
  const [view, model] = document.querySelectorAll('scene-view, gltf-scene');
  const nodes = [];
  model.hook = ({ name, extras, isRoot }) => isRoot || nodes.push({ name, extras });
  model.src = src;
  await model.loaded;
  const first = await pixelsOf(view);
  const changed = async () => (await pixelsOf(view)).filter((pixel, i) => pixel !== first[i]).length;

  const changes = {};
  if (model.variants.length > 1) {
    model.variant = model.variants.at(-1);
    changes.variant = await changed();
    model.variant = null;
  }
  for (const [index, name] of model.animations.entries()) {
    model.animation = index;
    // A clip may pass through the authored pose.
    for (const fraction of [0.37, 0.56, 0.81]) {
      model.currentTime = model.duration * fraction;
      changes[`the clip ${name}`] ||= await changed();
    }
  }
  const drawn = first.filter((pixel) => pixel >>> 24 > 0);
  return { backend: view.activeBackend, nodes, changes, drawn: drawn.length, shades: new Set(drawn).size };
}
