import { median } from './median.js';

const [WIDTH, HEIGHT] = [320, 240];
const DT = 1 / 60;
const WARM_UP = 1;
const DISTANCE = 6;

/** The scene of both kits: a slowly growing, falling ball of faint additive dots that fade over life. */
const BALL = { radius: 2, speed: 0.2, gravity: 0.1, lifetime: 60, size: 0.05, color: [0.2, 0.1, 0.05] };
/** Of many small effects: the numbers of the `sparks` preset. */
const SPARKS = { rate: 220, lifetime: [0.5, 1.3], speed: [2, 4.5], gravity: 7, size: 0.04 };

const placeOf = (i) => [((i % 20) - 9.5) * 0.3, (Math.floor(i / 20) - 4.5) * 0.45, 0];

async function timeFrames(frames, frame) {
  const times = [];
  for (let i = 0; i < WARM_UP + frames; i++) {
    const start = performance.now();
    await frame();
    times.push(performance.now() - start);
  }
  return median(times.slice(WARM_UP));
}

/** The share of the picture that is lit, to show that both kits drew the same. */
function litShare(image) {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
  return data.filter((value, i) => i % 4 === 0 && value > 8).length / (WIDTH * HEIGHT);
}

/** Adds up what a function of the browser is given, from now on. */
function tally(methods, amountOf) {
  const total = { amount: 0 };
  for (const [owner, name] of methods.filter(([owner]) => owner)) {
    const original = owner.prototype[name];
    owner.prototype[name] = function (...args) {
      total.amount += amountOf(args);
      return original.apply(this, args);
    };
  }
  return total;
}

async function mountDiorama(markup) {
  await Promise.all([
    import('../../src/view/scene-view.ts'),
    import('../../src/particles/particle-effect.ts'),
  ]);
  document.body.innerHTML = `<scene-view paused background="black" environment="none" tone-mapping="none"
    style="width: ${WIDTH}px; height: ${HEIGHT}px">
    <orbit-camera center="0 0 0" distance="${DISTANCE}" yaw="0" pitch="0"></orbit-camera>${markup}</scene-view>`;
  const view = document.body.firstElementChild;
  await view.settled();
  return view;
}

async function measureDiorama(view, frames) {
  const cpu = [];
  const bytesOf = (args) => args.find(ArrayBuffer.isView)?.byteLength ?? 0;
  const gl = ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D'].map((name) => [
    WebGL2RenderingContext,
    name,
  ]);
  await view.step(DT);
  const uploads = tally(
    [...gl, [window.GPUQueue, 'writeBuffer'], [window.GPUQueue, 'writeTexture']],
    bytesOf,
  );
  const ms = await timeFrames(frames, async () => {
    await view.step(DT);
    cpu.push(view.stats.cpuMs);
  });
  return { ms, cpuMs: median(cpu.slice(WARM_UP)), bytes: uploads.amount / cpu.length };
}

/** With a mesh, both sides multisample their picture. */
export async function dioramaBall({ count, capacity = count, frames, withMesh = false }) {
  if (withMesh) await import('../../src/basics/shape-mesh.ts');
  const mesh = withMesh ? '<shape-mesh unlit color="black" position="0 0 -9"></shape-mesh>' : '';
  const { radius, speed, gravity, lifetime, size, color } = BALL;
  const view =
    await mountDiorama(`${mesh}<particle-effect burst="${count}" capacity="${capacity}" shape="sphere"
    radius="${radius}" speed="${speed}" acceleration="0 ${-gravity} 0" lifetime="${lifetime}" size="${size}"
    color="color(srgb-linear ${color.join(' ')}), transparent" blend="add"></particle-effect>`);
  const result = await measureDiorama(view, frames);
  if (count !== 1e5) return result;
  return {
    ...result,
    lit: litShare(await createImageBitmap(await view.toBlob())),
    count: (await view.lastChild.readParticles()).count,
  };
}

export async function dioramaSparks(effects, frames) {
  const compiles = tally(
    [
      [WebGL2RenderingContext, 'linkProgram'],
      [window.GPUDevice, 'createRenderPipeline'],
    ],
    () => 1,
  );
  const sparks = (i) =>
    `<particle-effect preset="sparks" trail="0" position="${placeOf(i).join(' ')}"></particle-effect>`;
  const view = await mountDiorama(sparks(0));
  await view.step(DT);
  const forOne = compiles.amount;
  view.insertAdjacentHTML('beforeend', Array.from({ length: effects - 1 }, (_, i) => sparks(i + 1)).join(''));
  await view.step(0.5, 3);
  return { ...(await measureDiorama(view, frames)), moreCompiles: compiles.amount - forOne };
}

/** The falloff of our `dot` sprite. */
function dotTexture({ DataTexture, LinearFilter, MathUtils }) {
  const side = 32;
  const data = new Uint8Array(side * side * 4).map((_, i) => {
    const [x, y] = [(i >> 2) % side, Math.floor(i / 4 / side)].map((at) => ((at + 0.5) / side) * 2 - 1);
    return i % 4 < 3 ? 255 : 255 * MathUtils.smoothstep(1 - x * x - y * y, 0, 0.5);
  });
  return Object.assign(new DataTexture(data, side, side), {
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    needsUpdate: true,
  });
}

async function measureQuarks(describe, places, warmUpSeconds, frames, antialias = false) {
  const {
    AdditiveBlending,
    DataTexture,
    LinearFilter,
    MathUtils,
    MeshBasicMaterial,
    PerspectiveCamera,
    Scene,
    WebGLRenderer,
  } = await import('three');
  const quarks = await import('three.quarks');
  const renderer = new WebGLRenderer({ antialias, preserveDrawingBuffer: true });
  renderer.setSize(WIDTH, HEIGHT);
  const camera = new PerspectiveCamera(45, WIDTH / HEIGHT).translateZ(DISTANCE);
  const batches = new quarks.BatchedRenderer();
  const scene = new Scene().add(batches);
  const map = dotTexture({ DataTexture, LinearFilter, MathUtils });
  const material = new MeshBasicMaterial({
    map,
    blending: AdditiveBlending,
    transparent: true,
    depthWrite: false,
  });
  const systems = places.map((place) => {
    const { gravity, color, ...parameters } = describe(quarks);
    const tint = new quarks.Vector3(...color);
    const behaviors = [
      new quarks.ApplyForce(new quarks.Vector3(0, -1, 0), new quarks.ConstantValue(gravity)),
      new quarks.ColorOverLife(
        new quarks.Gradient(
          [
            [tint, 0],
            [tint, 1],
          ],
          [
            [1, 0],
            [0, 1],
          ],
        ),
      ),
    ];
    const system = new quarks.ParticleSystem({ ...parameters, behaviors, material, worldSpace: true });
    system.emitter.position.fromArray(place);
    scene.add(system.emitter);
    batches.addSystem(system);
    return system;
  });
  for (let time = 0; time < warmUpSeconds; time += 0.1) batches.update(0.1);
  const gl = renderer.getContext();
  const ms = await timeFrames(frames, () => {
    batches.update(DT);
    renderer.render(scene, camera);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  });
  return {
    ms,
    lit: litShare(renderer.domElement),
    count: systems.reduce((sum, { particleNum }) => sum + particleNum, 0),
  };
}

export function quarksBall({ count, frames, withMesh }) {
  const describe = ({ ConstantValue, SphereEmitter }) => ({
    gravity: BALL.gravity,
    color: BALL.color,
    duration: BALL.lifetime,
    shape: new SphereEmitter({ radius: BALL.radius, thickness: 1 }),
    startLife: new ConstantValue(BALL.lifetime),
    startSpeed: new ConstantValue(BALL.speed),
    startSize: new ConstantValue(BALL.size),
    emissionOverTime: new ConstantValue(0),
    emissionBursts: [{ time: 0, count: new ConstantValue(count), cycle: 1, interval: 1, probability: 1 }],
  });
  return measureQuarks(describe, [[0, 0, 0]], 0, frames, withMesh);
}

export function quarksSparks(effects, frames) {
  const describe = ({ ConstantValue, IntervalValue, PointEmitter }) => ({
    gravity: SPARKS.gravity,
    color: [1, 0.5, 0.1],
    looping: true,
    shape: new PointEmitter(),
    startLife: new IntervalValue(...SPARKS.lifetime),
    startSpeed: new IntervalValue(...SPARKS.speed),
    startSize: new ConstantValue(SPARKS.size),
    emissionOverTime: new ConstantValue(SPARKS.rate),
  });
  return measureQuarks(
    describe,
    Array.from({ length: effects }, (_, i) => placeOf(i)),
    1.5,
    frames,
  );
}
