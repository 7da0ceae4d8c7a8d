const SIZE = 'width: 320px; height: 240px';
const nextFrame = () => new Promise(requestAnimationFrame);
const once = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/** The same scene in each kit's own tags. `finish` resolves when the GPU has drawn the current state. */
const KITS = {
  diorama: {
    load: () =>
      Promise.all([import('../../src/view/scene-view.ts'), import('../../src/basics/shape-mesh.ts')]),
    markup: (boxes, distance) => `<scene-view min-resolution="1" style="${SIZE}">
      <orbit-camera center="0 0 0" distance="${distance}" fov="45"></orbit-camera>
      ${boxes.map((box) => `<shape-mesh ${box}></shape-mesh>`).join('')}</scene-view>`,
    started: (view) => view.ready,
    finish: (view) => view.settled(),
    drawCalls: (view) => view.stats.drawCalls,
    boxes: (view) => view.querySelectorAll('shape-mesh'),
    moveCamera: (view, x) => (view.firstElementChild.center = [x, 0, 0]),
    setPosition: (box, x, y, z) => (box.position = [x, y, z]),
    changed: (view) => view.invalidate(),
  },
  aframe: {
    load: () => undefined,
    markup: (
      boxes,
      distance,
    ) => `<a-scene embedded xr-mode-ui="enabled: false" loading-screen="enabled: false" style="${SIZE}">
      <a-entity camera="fov: 45" position="0 0 ${distance}"></a-entity>
      ${boxes.map((box) => `<a-box ${box}></a-box>`).join('')}</a-scene>`,
    async started(scene) {
      if (!scene.renderStarted) await once(scene, 'renderstart');
      while (scene.renderer.info.render.calls === 0) await nextFrame();
    },
    finish(scene) {
      const gl = scene.renderer.getContext();
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    },
    drawCalls: (scene) => scene.renderer.info.render.calls,
    boxes: (scene) => scene.querySelectorAll('a-box'),
    moveCamera: (scene, x) => (scene.camera.el.object3D.position.x = x),
    setPosition: (box, x, y, z) => box.setAttribute('position', { x, y, z }),
    changed: () => undefined,
  },
};

let kit, root, places, boxes;

export async function load(name) {
  await (kit = KITS[name]).load();
}

/** Milliseconds from markup to the first finished frame. */
export async function start(count) {
  const side = Math.ceil(Math.cbrt(count));
  const along = (n) => ((Math.floor(n) % side) - side / 2) * 2;
  places = Array.from({ length: count }, (_, i) => [along(i), along(i / side), along(i / side / side)]);
  const hex = (i) => ((i * 2654435761) % 0x1000000).toString(16).padStart(6, '0');
  const markup = kit.markup(
    places.map((place, i) => `position="${place.join(' ')}" color="#${hex(i)}"`),
    side * 4,
  );
  const begin = performance.now();
  document.body.innerHTML = markup;
  root = document.body.firstElementChild;
  await kit.started(root);
  await kit.finish(root);
  return { ms: performance.now() - begin, drawCalls: kit.drawCalls(root) };
}

const MOTIONS = {
  camera: (offset) => kit.moveCamera(root, offset),
  attributes: (offset) => places.forEach(([x, y, z], i) => kit.setPosition(boxes[i], x, y + offset, z)),
  objects(offset) {
    places.forEach(([, y], i) => (boxes[i].object3D.position.y = y + offset));
    kit.changed(root);
  },
};

export async function animate(motion, frames) {
  boxes ??= [...kit.boxes(root)];
  for (let frame = 1; frame <= frames; frame++) {
    MOTIONS[motion](Math.sin(frame / 3));
    await nextFrame();
  }
}
