import { usesSource } from '../effect-attributes.js';
import { colorOverLife, sizeOverLife, spin } from '../modifiers/appearance.js';
import type { DepthTest } from '../modifiers/contacts.js';
import { acceleration, drag } from '../modifiers/motion.js';
import { launch, point, sphere, tint } from '../modifiers/start.js';
import type { Effect } from '../types.js';
import { features } from './features.js';
import type { Modifier } from './modifier.js';

/** The depth module is looked up on use, because it is loaded only when a collider needs it. */
const depthTest: DepthTest = (previous, position) => features.depth.depthContact(previous, position);

function shapeOf({ settings }: Effect): Modifier {
  const { shape, emitFrom } = settings;
  const filled = emitFrom === 'volume';
  if (shape === 'point') return point;
  if (usesSource(settings)) return features.meshShapes.meshShape;
  const modifier = shape === 'sphere' ? sphere(filled) : features.solids[shape as 'box'](filled);
  return { ...modifier, name: `${shape} ${emitFrom}` };
}

/** An effect's modifiers, in the order in which they act. Their numbers are all uniforms. */
export function modifiersOf(effect: Effect): Modifier[] {
  const { settings, forces, colliders, modifiers } = effect;
  return [
    shapeOf(effect),
    launch,
    tint,
    acceleration,
    ...forces.map((force, index) => features.forces.force(force, index)),
    drag,
    ...(colliders.length > 0 ? [features.colliders.colliders(colliders, depthTest)] : []),
    colorOverLife(settings),
    sizeOverLife(settings),
    spin,
    ...modifiers.map((modifier) => features.custom.custom(modifier, features.tsl)),
    ...(settings.debug === 'none' ? [] : [features.debug.debug(settings.debug)]),
  ];
}

/** The names of the modifiers that take part in a shader. They are the key under which it is shared. */
export function namesIn(modifiers: readonly Modifier[], shader: 'update' | 'draw'): string {
  const takesPart = ({ start, update, moved, draw }: Modifier): unknown =>
    shader === 'draw' ? draw : (start ?? update ?? moved);
  return modifiers
    .filter(takesPart)
    .map(({ name }) => name)
    .join(', ');
}
