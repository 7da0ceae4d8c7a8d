// An effect's values come from its preset, then its JSON, then its attributes. Later ones win.
import { valuesOf } from './child-tags.js';
import type { EffectAttributes, EffectSettings } from './effect-attributes.js';
import { type Definition, overlay, readEffect } from './effect-json.js';
import { PRESETS } from './presets.js';
import { highest } from './value-types.js';

type Preset = EffectSettings['preset'];

/** Merges an effect's JSON over its preset. The `preset` attribute wins over the preset that the JSON names. */
export function resolveDefinition(json: Definition, presetAttribute: Preset | undefined): Definition {
  const preset = presetAttribute ?? (json.preset as Preset | undefined);
  const base = preset && preset !== 'none' ? readEffect({ version: 1, ...PRESETS[preset] }) : {};
  return { ...overlay(base, json), ...(preset && { preset }) };
}

/**
 * Reads an effect's properties, and fills in the defaults that depend on other values.
 * @param isGiven Whether an attribute, the JSON or the preset sets a property.
 * @param outer The settings of the effect around this one.
 */
export function resolveSettings(
  element: EffectAttributes,
  isGiven: (property: string) => boolean,
  outer: EffectSettings | undefined,
): EffectSettings {
  const settings = valuesOf(element, 'children') as unknown as EffectSettings;
  if (!isGiven('emitFrom') && settings.shape === 'mesh') settings.emitFrom = 'surface';
  if (!outer) return settings;
  if (!isGiven('space')) settings.space = outer.space;
  if (!isGiven('debug')) settings.debug = outer.debug;
  // A triggered effect does not inherit `inactive`, because the parent particles that live still trigger it.
  if (settings.trigger === 'none') settings.inactive ||= outer.inactive;
  // A trigger spawns one particle by default, but none when `rate` or `burst` is explicitly zero.
  else if (isGiven('rate') || isGiven('burst'))
    settings.inactive ||= highest(settings.rate) + highest(settings.burst) === 0;
  return settings;
}

/** The settings that `resolveSettings` takes from the effect around. */
export const INHERITED_SETTINGS = ['space', 'debug', 'inactive'] as const;
