import { usesSource } from '../effect-attributes.js';
import type { Effect } from '../types.js';

const LOADERS = {
  trail: () => import('../drawing/trail.js'),
  trigger: () => import('./trigger.js'),
  forces: () => import('../modifiers/forces.js'),
  colliders: () => import('../modifiers/colliders.js'),
  solids: () => import('../modifiers/solid-shapes.js'),
  meshShapes: () => import('../modifiers/mesh-shapes.js'),
  debug: () => import('../modifiers/debug.js'),
  custom: () => import('../modifiers/custom.js'),
  tsl: () => import('three/tsl'),
  depth: () => import('../drawing/scene-depth.js'),
  sort: () => import('../drawing/sort.js'),
  multiply: () => import('../drawing/multiply.js'),
  meshParticles: () => import('../drawing/mesh-particles.js'),
};

type Name = keyof typeof LOADERS;

/** The optional modules that have loaded. An effect runs only after all the ones that it needs have. */
export const features = {} as { [Feature in Name]: Awaited<ReturnType<(typeof LOADERS)[Feature]>> };

/** Loads what an effect needs. Undefined when nothing is missing. */
export function loadFeatures({
  settings,
  forces,
  colliders,
  modifiers,
}: Effect): Promise<unknown> | undefined {
  const needs: Record<Name, unknown> = {
    trail: settings.trail,
    trigger: settings.trigger !== 'none',
    forces: forces.length,
    colliders: colliders.length,
    solids: ['circle', 'cone', 'box', 'plane'].includes(settings.shape),
    meshShapes: usesSource(settings),
    debug: settings.debug !== 'none',
    custom: modifiers.length,
    tsl: modifiers.length,
    depth: settings.soft || colliders.some(({ shape }) => shape === 'depth'),
    sort: settings.sort,
    multiply: settings.blend === 'multiply',
    meshParticles: settings.mesh,
  };
  const missing = (Object.keys(needs) as Name[]).filter((name) => needs[name] && !features[name]);
  if (missing.length === 0) return undefined;
  return Promise.all(missing.map(async (name) => Object.assign(features, { [name]: await LOADERS[name]() })));
}
