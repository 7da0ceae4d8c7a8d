import { BoxGeometry, CylinderGeometry, SphereGeometry } from 'three/webgpu';

const GREY = { color: [0.5, 0.5, 0.5] };

export function solid({ attributes, index }) {
  return { POSITION: attributes.position.array, indices: index.array, material: GREY };
}

export const bulb = (intensity, translation) => ({ translation, light: { type: 'point', intensity } });

/** A desk lamp, 0.64 m across its box, with a light 0.4 m up inside a closed bulb and an open shade. */
export function lamp(intensity) {
  const parts = [
    new CylinderGeometry(0.1, 0.11, 0.03).translate(0, 0.015, 0),
    new CylinderGeometry(0.08, 0.15, 0.16, 24, 1, true).translate(0, 0.4, 0),
    new SphereGeometry(0.03).translate(0, 0.4, 0),
  ];
  return { children: [{ mesh: parts.map(solid) }, bulb(intensity, [0, 0.4, 0])] };
}

export const floor = (side) => ({ mesh: [solid(new BoxGeometry(side, 0.02, side))] });
