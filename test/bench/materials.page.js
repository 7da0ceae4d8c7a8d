import { gpuCounts } from '../faults/resource-counts.js';
import '../../src/gltf/gltf-scene.js';
import '../../src/materials/mesh-material.js';
import '../../src/view/scene-view.js';
import { compilesDuring } from '../materials/compiles.js';

const MODEL = '/demo/assets/tea-set.glb';
const hue = (index) => `hsl(${(index * 137.5) % 360} 80% ${30 + (index % 40)}%)`;

async function show(markup) {
  document.body.innerHTML = `<scene-view style="width: 320px; height: 240px">${markup}</scene-view>`;
  const view = document.querySelector('scene-view');
  await view.settled();
  return view;
}

async function colorsIn(view) {
  const bitmap = await createImageBitmap(await view.toBlob());
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  return new Set(new Uint32Array(context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer)).size;
}

export async function copies(count) {
  const copy = (index, styled) => `<gltf-scene src="/demo/assets/game/turret.glb" fit="0.9"
    position="${index % 40} 0 ${Math.floor(index / 40)}">
    ${styled ? `<mesh-material color="${hue(index)}"></mesh-material>` : ''}</gltf-scene>`;
  const timed = async (styled) => {
    const start = performance.now();
    const view = await show(Array.from({ length: count }, (_, index) => copy(index, styled)).join(''));
    return { ms: performance.now() - start, drawCalls: view.stats.drawCalls, colors: await colorsIn(view) };
  };
  const one = (await show(copy(0, false))).stats.drawCalls;
  await timed(false);
  const [plain, styled] = [await timed(false), await timed(true)];
  return { one, many: styled.drawCalls, colors: styled.colors, plainMs: plain.ms, styledMs: styled.ms };
}

/** Each swatch has another colour, finish and image. */
export async function swatches(count) {
  const view = await show(
    `<gltf-scene src="${MODEL}"><mesh-material name="Oak"></mesh-material></gltf-scene>`,
  );
  const material = view.querySelector('mesh-material');
  const change = async (index) => {
    const context = new OffscreenCanvas(64, 64).getContext('2d');
    context.fillStyle = hue(index);
    context.fillRect(0, 0, 64, 64);
    const texture = URL.createObjectURL(await context.canvas.convertToBlob());
    Object.assign(material, {
      texture,
      color: hue(index + 1),
      roughness: (index % 10) / 10,
      metalness: index % 2,
    });
    await view.settled();
    URL.revokeObjectURL(texture);
  };
  const atRest = async () => {
    await new Promise((resolve) => setTimeout(resolve, 1500));
    const { programs } = view.renderer.info.memory;
    return { ...gpuCounts(), programs };
  };
  await change(0);
  const before = await atRest();
  const compiles = await compilesDuring(async () => {
    for (let index = 1; index <= count; index++) await change(index);
  });
  return { before, after: await atRest(), compiles: compiles.length };
}
