import '../../src/cameras/scene-camera.js';
import '../../src/gltf/gltf-scene.js';
import '../../src/obj/obj-mesh.js';
import '../../src/view/scene-view.js';

const SIZE = 96;

const logs = [];
for (const level of ['warn', 'error']) console[level] = (...parts) => logs.push(parts.join(' '));
addEventListener('error', ({ message }) => logs.push(message));
addEventListener('unhandledrejection', ({ reason }) => logs.push(String(reason)));

async function snapshotOf(view) {
  await view.settled();
  return view.toBlob({ width: SIZE, height: SIZE });
}

async function pixelsOf(blob) {
  const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d');
  context.drawImage(await createImageBitmap(blob), 0, 0);
  return new Uint32Array(context.getImageData(0, 0, SIZE, SIZE).data.buffer);
}

/** How many pixels a glTF model's last variant and each of its clips change. */
async function changesOf(model, first) {
  const changed = async () =>
    (await pixelsOf(await snapshotOf(model.view))).filter((pixel, i) => pixel !== first[i]).length;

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
  return changes;
}

const isDrawn = (pixel) => pixel >>> 24 > 0;

/** The mean red, green and blue of the pixels that are fully covered. */
function meanColor(pixels) {
  const solid = [...pixels].filter((pixel) => pixel >>> 24 === 255);
  const mean = (shift) => solid.reduce((sum, pixel) => sum + ((pixel >>> shift) & 255), 0) / solid.length;
  return [0, 8, 16].map((shift) => Math.round(mean(shift)));
}

/** How many pixels are drawn through each of a model's cameras, in the authored pose. */
async function drawnThrough(cameraNodes, view) {
  const counts = [];
  view.querySelector('orbit-camera').hidden = true;
  for (const node of cameraNodes) {
    const camera = node.element().appendChild(document.createElement('scene-camera'));
    counts.push((await pixelsOf(await snapshotOf(view))).filter(isDrawn).length);
    camera.remove();
  }
  view.querySelector('orbit-camera').hidden = false;
  return counts;
}

/** Shows one model, and tells what was logged, what its hook saw and what its picture is like. */
export async function examine(src) {
  const tag = src.endsWith('.obj') ? 'obj-mesh' : 'gltf-scene';
  logs.length = 0;
  document.body.innerHTML = `<scene-view paused style="width: ${SIZE}px; height: ${SIZE}px">
    <orbit-camera yaw="20" pitch="20"></orbit-camera><${tag}></${tag}></scene-view>`;
  const [view, model] = document.querySelectorAll(`scene-view, ${tag}`);
  const nodes = [];
  const cameraNodes = [];
  model.hook = (node) => {
    const { name, extras, isRoot, object3D } = node;
    const hasCamera = Boolean(object3D.isCamera);
    if (!isRoot) nodes.push({ name, extras, hasCamera });
    if (hasCamera) cameraNodes.push(node);
  };
  model.src = src;
  await view.ready;
  const backend = view.activeBackend;
  try {
    await model.loaded;
  } catch (error) {
    return { backend, error: error.message };
  }
  const snapshot = await snapshotOf(view);
  const pixels = await pixelsOf(snapshot);
  const drawn = pixels.filter(isDrawn);
  return {
    backend,
    logs,
    nodes,
    clips: model.animations?.length,
    color: meanColor(pixels),
    throughCameras: await drawnThrough(cameraNodes, view),
    changes: tag === 'gltf-scene' ? await changesOf(model, pixels) : {},
    drawn: drawn.length,
    shades: new Set(drawn).size,
    png: btoa(String.fromCharCode(...new Uint8Array(await snapshot.arrayBuffer()))),
  };
}
