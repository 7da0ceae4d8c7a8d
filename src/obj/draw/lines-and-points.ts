import { attribute, materialColor } from 'three/tsl';
import {
  type BufferGeometry,
  InstancedBufferAttribute,
  LineBasicNodeMaterial,
  LineSegments,
  type Material,
  type Object3D,
  PlaneGeometry,
  Points,
  PointsNodeMaterial,
  Sprite,
} from 'three/webgpu';
import { type Lease, setObjectOptions } from '../../base.js';
import { type MaterialTemplate, materialPool, type Style } from './materials.js';
import { baseColor, clamp01 } from './mtl-values.js';
import type { Submesh } from './submeshes.js';

/**
 * WebGPU draws a point as one pixel, so up to this many are drawn as small squares. More fill a shape
 * anyway.
 */
const MOST_DOTS = 200_000;
const DOT_PIXELS = 3;

const dotGeometries = new WeakMap<BufferGeometry, BufferGeometry>();

function isDotted({ kind, geometry }: Submesh): boolean {
  return kind === 'points' && (geometry.index?.count ?? 0) <= MOST_DOTS;
}

/** One square, with the position and colour of each point as instance attributes. */
function dotsOf(points: BufferGeometry): BufferGeometry {
  const known = dotGeometries.get(points);
  if (known) return known;
  const dots = new PlaneGeometry();
  const indices = points.index?.array ?? [];
  for (const [from, to] of [
    ['position', 'dotPosition'],
    ['color', 'dotColor'],
  ]) {
    const source = points.getAttribute(from)?.array;
    const values =
      source &&
      new Float32Array(indices.length * 3).map((_, i) => source[indices[Math.floor(i / 3)] * 3 + (i % 3)]);
    if (values) dots.setAttribute(to, new InstancedBufferAttribute(values, 3));
  }
  dots.boundingBox = points.boundingBox;
  dots.boundingSphere = points.boundingSphere;
  points.addEventListener('dispose', () => dots.dispose());
  dotGeometries.set(points, dots);
  return dots;
}

/** The object that draws a submesh's lines or points. */
export function createLinesOrPoints(submesh: Submesh, material: Material): Object3D {
  const { kind, geometry } = submesh;
  const drawable = isDotted(submesh)
    ? Object.assign(new Sprite(material as never), {
        geometry: dotsOf(geometry),
        count: geometry.index?.count,
        frustumCulled: false,
      })
    : kind === 'lines'
      ? new LineSegments(geometry, material)
      : new Points(geometry, material);
  // Picking tests each line or point in turn, which is too slow for a large scan.
  if ((geometry.index?.count ?? 0) > MOST_DOTS * (kind === 'lines' ? 2 : 1))
    setObjectOptions(drawable, { pickable: false });
  if (isDotted(submesh)) {
    const points = Object.assign(new Points(geometry, material), { matrixWorld: drawable.matrixWorld });
    drawable.raycast = (raycaster, hits): void => {
      const found: typeof hits = [];
      points.raycast(raycaster, found);
      for (const hit of found) hits.push({ ...hit, object: drawable });
    };
  }
  return drawable;
}

export function leaseLineOrPointMaterial(
  { id, source }: MaterialTemplate,
  submesh: Submesh,
  style: Style,
): Lease<Material> {
  const hasColors = submesh.geometry.hasAttribute('color');
  const dotted = isDotted(submesh);
  const key = [submesh.kind, dotted, id, hasColors, style.opacity, style.color?.toArray()].join();
  return materialPool.lease(key, () => {
    const opacity = clamp01(source.opacity ?? 1) * style.opacity;
    const common = {
      name: source.name,
      color: style.color ?? baseColor(source, hasColors),
      opacity,
      transparent: opacity < 1,
    };
    if (submesh.kind === 'lines') return new LineBasicNodeMaterial({ ...common, vertexColors: hasColors });
    if (!dotted) return new PointsNodeMaterial({ ...common, vertexColors: hasColors });
    const material = new PointsNodeMaterial({ ...common, size: DOT_PIXELS, sizeAttenuation: false });
    material.positionNode = attribute('dotPosition', 'vec3');
    if (hasColors) material.colorNode = attribute<'vec3'>('dotColor', 'vec3').mul(materialColor);
    return material;
  });
}
