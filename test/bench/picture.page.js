const SIZE = 256;
const STYLE = `style="width: ${SIZE}px; height: ${SIZE}px"`;

async function pixelsOf(blob) {
  const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d');
  context.drawImage(await createImageBitmap(blob), 0, 0, SIZE, SIZE);
  return context.getImageData(0, 0, SIZE, SIZE).data;
}

/** The mean of `value(red, green or blue, the same in the reference)` over the pixels that the reference covers fully. */
async function meanOver(reference, blob, value) {
  const [wanted, got] = [await pixelsOf(await (await fetch(reference)).blob()), await pixelsOf(blob)];
  let [sum, count] = [0, 0];
  for (let at = 0; at < got.length; at++) {
    if (at % 4 === 3 || wanted[at - (at % 4) + 3] < 255) continue;
    sum += value(got[at], wanted[at]);
    count++;
  }
  return sum / count;
}

const errorOf = (reference, blob) => meanOver(reference, blob, (got, wanted) => Math.abs(got - wanted));
const brightnessOf = (reference, blob) => meanOver(reference, blob, (got) => got);

export async function ours({ model, reference, environment, camera }) {
  await import('../../src/index.js');
  const attributes = Object.entries(camera).map(([name, value]) => `${name}="${value}"`);
  document.body.innerHTML = `<scene-view ${STYLE}><orbit-camera ${attributes.join(' ')}></orbit-camera>
    <gltf-scene src="${model}"></gltf-scene></scene-view>`;
  const view = document.querySelector('scene-view');
  await view.settled();
  const brightness = await brightnessOf(reference, await view.toBlob());

  view.environment = environment;
  view.insertAdjacentHTML('beforeend', '<scene-light intensity="0"></scene-light>');
  await view.settled();
  const plain = await errorOf(reference, await view.toBlob());
  view.refine = true;
  const start = performance.now();
  const refined = await view.toBlob();
  return { brightness, plain, ms: performance.now() - start, refined: await errorOf(reference, refined) };
}

export async function peer({ model, reference, environment, camera }) {
  const bundle = new URL(
    '/test/bench/node_modules/@google/model-viewer/dist/model-viewer.min.js',
    location.href,
  );
  const { ModelViewerElement } = await import(/* @vite-ignore */ bundle.href);
  ModelViewerElement.minimumRenderScale = 1;
  const target = camera.center.replace(/\S+/g, '$&m');
  const shot = async (more) => {
    document.body.innerHTML = `<model-viewer ${STYLE} src="${model}" ${more} camera-target="${target}"
      camera-orbit="${-camera.yaw}deg ${90 - camera.pitch}deg ${camera.distance}m" field-of-view="${camera.fov}deg"
      min-camera-orbit="auto auto 0m" max-camera-orbit="auto auto ${camera.distance}m" min-field-of-view="${camera.fov}deg" max-field-of-view="${camera.fov}deg"></model-viewer>`;
    const viewer = document.querySelector('model-viewer');
    await new Promise((resolve) => viewer.addEventListener('load', resolve));
    // It has no event for a finished picture, so this waits for one that is not blank and stays the same.
    for (let last, tries = 0; tries < 15; tries++) {
      viewer.jumpCameraToGoal();
      await new Promise((resolve) => setTimeout(resolve, 1000));
      const blob = await viewer.toBlob();
      const brightness = await brightnessOf(reference, blob);
      if (brightness > 0 && brightness === last) return blob;
      last = brightness;
    }
    throw new Error(`model-viewer showed no steady picture of ${model}.`);
  };
  return {
    brightness: await brightnessOf(reference, await shot('')),
    plain: await errorOf(reference, await shot(`environment-image="${environment}"`)),
  };
}
