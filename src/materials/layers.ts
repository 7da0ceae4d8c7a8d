import type { Color, Material, Mesh, Object3D } from 'three/webgpu';
import { hasOption, SharedMesh } from '../base.js';
import { alphaOf, toColor } from '../utils/colors.js';
import { mergeStyles, NO_STYLE, type Style, type Surface } from './style.js';

/** One tag's part in the look of its parent. */
export interface Layer {
  readonly element: HTMLElement;
  /** The object whose meshes, and those below it, it applies to. */
  readonly anchor: Object3D;
  /** Undefined when it is for every material. */
  readonly pattern: RegExp | undefined;
  readonly style: Style;
  /** Says that it met a mesh that cannot show its textures. */
  lacksUvs(object: Object3D): void;
}

/** The `color` of a `<scene-node>`, which wins over that of the layers around the node. */
export interface NodeColor {
  readonly color: Color;
}

/** What the layers make of one material of one object. */
export interface Resolved {
  readonly style: Style;
  readonly surface: Surface;
  /** The colour for a `SharedMesh`, which is left out of its style so that it stays in its batch. */
  readonly color?: Color | null;
}

function withoutColor(style: Style): Style {
  const { color, ...values } = style.values;
  return { ...style, values };
}

/** Lines and points have only a colour and an opacity. */
function forThinObject({ values: { color, opacity } }: Style): Style {
  return { ...NO_STYLE, values: { ...(color && { color }), ...(opacity !== undefined && { opacity }) } };
}

/** Which of its meshes a `<scene-node>` colours is its own affair, so this goes by the result. */
function ownColorOf(object: Object3D, material: Material & { color?: Color }): Color | null | undefined {
  return object instanceof SharedMesh ? object.color : material.color;
}

function styleFrom(object: Mesh, material: Material, layers: readonly (Layer | NodeColor)[]): Style {
  const name = material.name.normalize();
  let style = NO_STYLE;
  for (const layer of layers) {
    if ('color' in layer) {
      if (ownColorOf(object, material)?.equals(layer.color))
        style = mergeStyles(style, { ...NO_STYLE, values: { color: layer.color.getStyle() } });
    } else if (!layer.pattern || layer.pattern.test(name)) {
      const fits =
        object.geometry.hasAttribute('uv') || !Object.values(layer.style.maps).some((map) => map?.image);
      if (!fits && object.isMesh) layer.lacksUvs(object);
      style = mergeStyles(style, fits ? layer.style : { ...layer.style, maps: {} });
    }
  }
  return object.isMesh ? style : forThinObject(style);
}

/** The layers are in order: outer ones first, and then as in the document. */
export function resolveLayers(
  object: Mesh,
  material: Material,
  layers: readonly (Layer | NodeColor)[],
  isShape: boolean,
): Resolved {
  const { geometry } = object;
  const surface = {
    isShape,
    uvFromBottom: hasOption(object, 'uvFromBottom'),
    hasNormals: geometry.hasAttribute('normal') || !object.isMesh,
    hasTangents: geometry.hasAttribute('tangent'),
  };
  let style = styleFrom(object, material, layers);
  const { color } = style.values;
  if (color && alphaOf(color) < 1) style = { ...style, values: { ...style.values, alpha: alphaOf(color) } };
  if (!(object instanceof SharedMesh)) return { style, surface };
  return {
    style: withoutColor(style),
    surface,
    color: color ? toColor(color) : style.replace ? null : undefined,
  };
}
