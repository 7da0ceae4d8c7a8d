// Generated from custom-elements.json by `npm run generate`. Do not edit.
import type { SceneHook } from '../../model/scene-hook.js';
import type { SceneNode } from '../../model/scene-node.js';
import type { ColorInput, NumberInput, RotationInput, TagTypes, Vector3Input } from '../inputs.js';
import type { SceneGroupAttributes, SceneGroupEvents } from './basics.js';

export type SceneHookTag = TagTypes<SceneHook, SceneHookAttributes, SceneHookProperties, SceneHookEvents>;

export interface SceneHookAttributes {
  /** The names to hook: `*` is any text and `?` any one character. With a `/` it fits the end of a path. */
  match?: string | number | null;
}

export interface SceneHookProperties {
  /** What to stamp, as a `<template>` or as markup that you trust. By default the `<template>` child. */
  template?: HTMLTemplateElement | string | null | undefined;
}

export type SceneHookEvents = Pick<SceneGroupEvents, 'warning'>;

export type SceneNodeTag = TagTypes<SceneNode, SceneNodeAttributes, SceneNodeProperties, SceneNodeEvents>;

export interface SceneNodeAttributes extends Pick<SceneGroupAttributes, 'layers' | 'cell'> {
  /** Where the node is, relative to its parent in the model. When not set, as authored or animated. Default: `0 0 0`. */
  position?: Vector3Input | null;
  /** Euler angles about X, Y and Z, in degrees. When not set, as authored or animated. Default: `0 0 0`. */
  rotation?: RotationInput | null;
  /** One factor, or one for each axis. When not set, as authored or animated. Default: `1 1 1`. */
  scale?: NumberInput | Vector3Input | null;
  /** The name of the node as authored, or the end of its path, such as `Car/Door`. */
  name?: string | number | null;
  /** Which one, from 0 in file order, when several nodes have that name. Default: `0`. */
  index?: NumberInput | null;
  /** Replaces the base colour of the node's materials. A node with no mesh passes it to those below. */
  color?: ColorInput | null;
}

export type SceneNodeProperties = Record<never, never>;

export type SceneNodeEvents = Pick<SceneGroupEvents, 'warning'>;
