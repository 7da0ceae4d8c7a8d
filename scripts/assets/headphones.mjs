// Writes the demo's headphones.glb, modelled in centimetres and saved in metres.
// Its materials are Shell, Shell plate, Headband, Cushion, Metal and Speaker cloth.
// A plate's texture coordinates span a square around it, and a cushion's count in steps of about 4 cm.
import { MathUtils, Vector2 } from 'three';
import { material, primitive, saveGlb, turn } from './gltf/modelling.mjs';
import { lathe, mapped, numbers, profile, range, surface, TURN, turned } from './gltf/surfaces.mjs';

/** @typedef {import('./gltf/surfaces.mjs').Point} Point */
/** @typedef {import('three').BufferGeometry} BufferGeometry */

const CENTIMETRE = 0.01;
const TILE = 4;
const PLATE_RADIUS = 3.5;
const PLATE_HEIGHT = 2.75;
/** Where the right cup's inner face has its middle, and how many degrees its top leans outward. */
const CUP = { x: 5.1, y: 4.7, lean: 13 };
/** Where the headband ends, above a cup's middle and outward from its inner face. */
const JOINT = { up: 7.1, out: 1.1 };

const shell = material('Shell', '#d8d2c6', { roughness: 0.55 });
const plate = { ...shell, name: 'Shell plate' };
const headband = material('Headband', '#d8d2c6', { roughness: 0.6 });
const cushion = material('Cushion', '#38373a', { roughness: 0.55 });
const metal = material('Metal', '#d4d5d9', { metalness: 1, roughness: 0.2 });
const cloth = material('Speaker cloth', '#333234', { roughness: 1 });

/** Points what was turned about Y along Z, which is outward from the ear. @type {(geometry: BufferGeometry) => BufferGeometry} */
const outward = (geometry) => geometry.rotateX(TURN / 4);

/** @type {(geometry: BufferGeometry, around: number, along: number) => BufferGeometry} */
function tiled(geometry, around, along) {
  const { uv } = geometry.attributes;
  for (const i of range(uv.count)) uv.setXY(i, uv.getX(i) * around, uv.getY(i) * along);
  return geometry;
}

/** A point of an outline between a circle, at a `squareness` of 0, and a square. @type {(u: number, squareness: number) => number[]} */
const squircle = (u, squareness) =>
  [Math.sin(u * TURN), Math.cos(u * TURN)].map((c) => Math.sign(c) * Math.abs(c) ** (1 - squareness));

/** Folds the shell's wall out flat, so that a grain runs on from the plate and down the side. @type {(point: Point) => number[]} */
function unfolded([x, y, z]) {
  const radius = Math.hypot(x, y);
  const stretch = radius > PLATE_RADIUS + 0.01 ? 1 + (0.7 * (PLATE_HEIGHT - z)) / radius : 1;
  return [x, -y].map((c) => 0.5 + (c * stretch) / (2 * PLATE_RADIUS));
}

/**
 * A strap that is bent around Z, `sweep` degrees to each side of the top.
 * @param {{radius: number, sweep: number, rows: number, squareness: number}} arc
 * @param {(t: number) => number[]} sizeAt Half the thickness and half the width, for `t` from -1 to 1.
 */
function strap({ radius, sweep, rows, squareness }, sizeAt) {
  return surface(16, rows + 2, (u, row) => {
    // The first and last rows shrink to a point, which closes the ends.
    const inner = MathUtils.clamp(row - 1, 0, rows - 1);
    const t = (2 * inner) / (rows - 1) - 1;
    const [thickness, width] = inner === row - 1 ? sizeAt(t) : [0.001, 0.001];
    const [out, z] = squircle(u, squareness);
    const angle = MathUtils.degToRad(sweep * t);
    const reach = radius - out * thickness;
    return [reach * Math.sin(angle), reach * Math.cos(angle), z * width];
  });
}

/** A soft ring, which puckers toward the ear. */
function earCushion() {
  const outline = range(17).map((i) => {
    const [across, along] = squircle(i / 16, 0.25);
    return new Vector2(3.35 - 1.2 * across, -1.2 + 1.2 * along);
  });
  /** @type {(angle: number, point: Vector2) => number} */
  const puckers = (angle, { y }) =>
    0.03 * Math.sin(17 * angle + 2.5 * Math.sin(5 * angle) + y) * MathUtils.smoothstep(y, -1.6, -0.2);
  return [mapped(tiled(outward(lathe(outline, 90, puckers)), 6, 2), cushion)];
}

function cup() {
  const wall = profile(numbers('3.9 0, 4.45 0 0.15, 4.5 0.9, 4.4 2.55 1.05, 3.3 2.68'));
  const rim = turned('3.72 2.55, 3.72 2.8 0.07, 3.5 2.8 0.04, 3.48 2.7', 56);
  /** @type {(degrees: number) => BufferGeometry} */
  const button = (degrees) =>
    turned('0.26 4.3, 0.26 4.66 0.08, 0 4.66', 10)
      .scale(1.7, 1, 1)
      .translate(0, 0, 1)
      .rotateZ(MathUtils.degToRad(degrees));
  return [
    mapped(outward(lathe(wall, 56)), shell, unfolded),
    primitive([outward(rim), ...[124, 139].map(button)], metal),
    primitive(outward(turned('0 -0.9, 2.6 -0.9', 16)), cloth),
  ];
}

/** The fork that holds a cup, with its pivots and the rod that slides into the headband. */
function yoke() {
  const fork = strap({ radius: 4.95, sweep: 92, rows: 29, squareness: 0.6 }, (t) => [
    0.14,
    0.42 - 0.14 * t * t,
  ]);
  const pivots = [1, -1].map((side) =>
    turned('0.22 4.4, 0.22 4.75, 0.52 4.75, 0.52 5.22 0.12, 0 5.25', 16).rotateZ((side * TURN) / 4),
  );
  const rod = turned(`0.42 5, 0.24 5.3 0.15, 0.24 ${JOINT.up}`, 14);
  const clasp = surface(24, 6, (u, row) => {
    const [x, z] = squircle(u, 0.55);
    const [size, y] = numbers('0.01 -0.35, 0.9 -0.35, 1 -0.27, 1 0.42, 0.95 0.5, 0.01 0.5')[row];
    return [1.42 * size * x, JOINT.up + y, 0.38 * size * z];
  });
  return [
    primitive(
      [fork, ...pivots, rod, clasp].map((one) => one.translate(0, 0, JOINT.out)),
      metal,
    ),
  ];
}

function band() {
  const lean = MathUtils.degToRad(CUP.lean);
  const end = new Vector2(JOINT.out, JOINT.up).rotateAround(new Vector2(), -lean).add(CUP);
  const radius = end.x / Math.cos(lean);
  const sweep = 90 + CUP.lean;
  const outer = strap({ radius, sweep, rows: 41, squareness: 0.55 }, (t) => [0.27, 1.8 - 0.5 * t * t]);
  const pad = strap({ radius: radius - 0.55, sweep: 72, rows: 71, squareness: 0.3 }, (t) => {
    const quilting = 0.8 + 0.2 * Math.abs(Math.cos(3.5 * Math.PI * t)) ** 0.5;
    const taper = (1.001 - t ** 14) ** 0.4;
    return [0.66 * quilting * taper, (1.62 - 0.25 * t * t) * taper];
  });
  return {
    name: 'Headband',
    translation: [0, end.y + radius * Math.sin(lean), 0],
    mesh: [mapped(tiled(outer, 2, (3.6 * radius) / TILE), headband)],
    children: [{ name: 'Head cushion', mesh: [mapped(tiled(pad, 2, (2.5 * radius) / TILE), cushion)] }],
  };
}

const face = turned(`${PLATE_RADIUS} ${PLATE_HEIGHT}, 2.6 2.86, 1.7 2.93, 0.8 2.97, 0 2.98`, 40);
/** Both sides share these meshes. */
const meshes = {
  cup: cup(),
  plate: [mapped(outward(face), plate, unfolded)],
  cushion: earCushion(),
  yoke: yoke(),
};

/** @type {(name: string, sign: number) => object} */
const side = (name, sign) => ({
  name,
  translation: [sign * CUP.x, CUP.y, 0],
  rotation: turn(0, sign * 90, 0),
  children: [
    {
      name: `${name} ear`,
      rotation: turn(CUP.lean, 0, 0),
      children: Object.entries(meshes).map(([part, mesh]) => ({ name: `${name} ${part}`, mesh })),
    },
  ],
});

const children = [band(), side('Left', -1), side('Right', 1)];
saveGlb('headphones.glb', {
  nodes: [{ name: 'Headphones', scale: [CENTIMETRE, CENTIMETRE, CENTIMETRE], children }],
});
