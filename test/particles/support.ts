import { expect, expectClose, mountView, picture } from '../support/index.js';

/** Looks along -Z, with 24 px to the unit in a view of 96 px: x and y run from -2 to 2. */
export const FLAT = '<ortho-camera zoom="24"></ortho-camera>';
export const PLAIN = 'environment="none" tone-mapping="none"';

/** A paused view around some markup, and its first effect. */
export async function mountScene(content, attributes = PLAIN, camera = FLAT) {
  const view = await mountView(camera + content, attributes);
  const effects = [...view.querySelectorAll('particle-effect')];
  const effect = effects[0];
  return {
    view,
    effect,
    effects,
    /** Steps, and reads the first effect. */
    async run(dt, count = 1) {
      await view.step(dt, count);
      return read(effect);
    },
    async shot(dt = 0, count = 1) {
      await view.step(dt, count);
      return picture(view);
    },
  };
}

export const tag = (attributes, inside = '') => `<particle-effect ${attributes}>${inside}</particle-effect>`;
export const mountEffect = (attributes, inside = '') => mountScene(tag(attributes, inside));

/** The living particles as a list. */
export async function read(effect) {
  const { count, positions, velocities, ages, lifetimes } = await effect.readParticles();
  expect([positions.length, velocities.length, ages.length]).to.eql([count * 3, count * 3, count]);
  return Array.from({ length: count }, (_, i) => ({
    position: [...positions.subarray(i * 3, i * 3 + 3)],
    velocity: [...velocities.subarray(i * 3, i * 3 + 3)],
    age: ages[i],
    lifetime: lifetimes[i],
  }));
}

export const length = (vector) => Math.hypot(...vector);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const share = (items, test) => mean(items.map((item) => Number(test(item))));

/** The Kolmogorov-Smirnov test against an even spread from 0 to 1, at about the 0.1% level. */
export function expectUniform(values, label) {
  const sorted = [...values].sort((a, b) => a - b);
  expect(sorted.length, label).to.be.above(500);
  expect(sorted[0], label).to.be.above(-1e-4);
  expect(sorted.at(-1), label).to.be.below(1 + 1e-4);
  const distance = Math.max(...sorted.map((value, i) => Math.abs(value - (i + 0.5) / sorted.length)));
  expect(distance, label).to.be.below(1.95 / Math.sqrt(sorted.length));
}

export function expectAll(items, measure, expected, tolerance = 1e-4) {
  expect(items).not.to.be.empty;
  for (const item of items) expectClose(measure(item), expected, tolerance);
}

/** What is passed to one of the browser's functions while an action runs. */
export async function callsDuring(targets, action) {
  const calls = [];
  const undo = targets.map(([prototype, method]) => {
    const original = prototype[method];
    prototype[method] = function (...args) {
      calls.push({ method, args, label: args[0]?.label });
      return original.apply(this, args);
    };
    return () => (prototype[method] = original);
  });
  try {
    await action();
  } finally {
    for (const restore of undo) restore();
  }
  return calls;
}

export async function compilesDuring(action) {
  const targets = [[WebGL2RenderingContext.prototype, 'linkProgram']];
  if (window.GPUDevice) targets.push([GPUDevice.prototype, 'createRenderPipeline']);
  return (await callsDuring(targets, action)).length;
}
