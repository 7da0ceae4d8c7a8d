// Writes the demo's tea-set.glb: a lacquered kettle, a glass of tea, a fluted jar and a napkin on a wooden tray.
// It is modelled in centimetres and saved in metres. Its parts are Kettle, Cup, Jar, Napkin, Spoon and Tray.
import { MathUtils } from 'three';
import { encodePng } from '../lib/png.mjs';
import { material, primitive, saveGlb, turn } from './gltf/modelling.mjs';
import { lathe, mapped, numbers, pipe, profile, range, surface, TURN, turned } from './gltf/surfaces.mjs';

/** @typedef {import('./gltf/surfaces.mjs').Point} Point */
/** @typedef {import('three').Vector2} Vector2 */

const CENTIMETRE = 0.01;
/** The height of the tray's floor. */
const FLOOR = 0.9;

/** Wavy growth rings, with fine pores along them. @type {(x: number, y: number) => number[]} */
function grain(x, y) {
  const [along, across] = [(x / 64) * TURN, y / 256];
  const bent =
    across + 0.012 * Math.sin(along + 2 * Math.sin(across * TURN * 2)) + 0.004 * Math.sin(2 * along);
  const ring = (((bent * 23 + 1.1 * Math.sin(bent * TURN * 3)) % 1) + 1) % 1;
  const pore = Math.sin(bent * TURN * 89) * Math.sin(bent * TURN * 37 + along);
  // Few shades keep the file small.
  const shade =
    Math.round(24 * (0.9 - 0.17 * ring ** 2 + 0.05 * pore + 0.05 * Math.sin(bent * TURN * 4))) / 24;
  return [255 * shade, 255 * shade ** 1.2, 255 * shade ** 1.4, 255];
}

const texture = { bytes: encodePng(64, 256, grain), mimeType: 'image/png' };
const oak = material('Oak', '#a67d58', { roughness: 0.55, texture });
const walnut = material('Walnut', '#6b4630', { roughness: 0.45, texture });
const lacquer = material('Lacquer', '#0d5257', {
  roughness: 0.4,
  extensions: { KHR_materials_clearcoat: { clearcoatFactor: 1, clearcoatRoughnessFactor: 0.03 } },
});
const polished = material('Polished steel', '#cfd0d4', { metalness: 1, roughness: 0.07 });
const brushed = material('Brushed steel', '#a9abb0', {
  metalness: 1,
  roughness: 0.3,
  extensions: { KHR_materials_anisotropy: { anisotropyStrength: 0.6, anisotropyRotation: Math.PI / 2 } },
});
const glass = material('Tinted glass', '#cfe0e2', {
  roughness: 0.02,
  extensions: {
    KHR_materials_transmission: { transmissionFactor: 1 },
    KHR_materials_volume: { thicknessFactor: 0.6 },
  },
});
const tea = material('Tea', '#6e2404', { roughness: 0.08 });
const clay = material('Stoneware', '#ddd3c3', { roughness: 0.9 });
const linen = material('Linen', '#c9c2b4', { roughness: 1, doubleSided: true });
const rubber = material('Rubber', '#1b1b1d', { roughness: 0.7 });
const lamp = material('Lamp', '#000000', {
  emissiveFactor: [1, 0.3, 0.04],
  extensions: { KHR_materials_emissive_strength: { emissiveStrength: 6 } },
});

function kettle() {
  const body = turned('7.4 2.1, 8.5 2.1 0.5, 8.2 4.5, 5.9 14.4 1.4, 4.3 14.5', 48);
  const spout = pipe(
    '-7.4 4.4, -10.2 4.9, -11.6 7.6, -12 11.4, -13.3 14, -15.8 14.1',
    (t) => MathUtils.lerp(0.95, 0.42, t ** 0.7),
    28,
  );
  const bracket = pipe('5.6 12.6, 8 13.5, 10.4 13.6, 11.8 12.4', () => 0.42, 10, 1.5);
  const collar = turned('4.9 14.3, 4.9 14.8 0.2, 4.3 14.8', 40);
  const stem = turned('0.9 15.3, 0.5 15.6, 0.5 16.3', 12);
  const grip = turned('0 0, 1.25 0 0.6, 0.95 9.2 0.4, 0 9.2', 14).rotateZ(0.3).translate(14.3, 4, 0);
  const knob = turned('0 16.1, 1 16.1 0.2, 1.5 17.8 0.5, 0 17.9', 18);
  /** @type {(point: Point) => number[]} */
  const upright = ([x, y, z]) => [y / 30, (x + z) / 14];
  const light = turned('0.3 0, 0.3 0.2 0.1, 0 0.2', 8)
    .scale(2.4, 1, 0.6)
    .rotateX(Math.PI / 2);
  return [
    primitive(body, lacquer),
    primitive([spout, bracket, collar, stem], polished),
    mapped(turned('8.3 0.2, 8.6 0.3, 8.6 0.5, 8.6 1.8 0.2, 7.2 1.8', 48), brushed),
    mapped(turned('4.3 14.7, 4.2 15.1 0.2, 2 15.35, 0 15.4', 32), brushed),
    primitive([turned('8 0, 8 0.3', 24), turned('7.7 1.7, 7.7 2.2', 24)], rubber),
    mapped(grip, walnut, upright),
    mapped(knob, walnut, upright),
    primitive(light.translate(0, 1, 8.52), lamp),
  ];
}

function cup() {
  const wall = turned('0 0.02, 2.9 0.02 0.4, 3.5 3, 3.9 8.2 0.14, 3.6 8.2 0.14, 3.2 3, 2.7 1.1 0.6, 0 1', 32);
  const handle = pipe('3.75 6.8, 5.6 7, 6.5 5.2, 5.4 3, 3.4 2.3', () => 0.36, 14, 1.3);
  return [
    primitive([wall, handle], glass),
    primitive(turned('0 1.05, 2.65 1.15 0.6, 3.15 3, 3.33 5.4 0.08, 3 5.4, 0 5.4', 28), tea),
  ];
}

function jar() {
  const outline = profile(numbers('3.2 0, 3.9 0.3, 4.2 1.2, 4.3 4, 4.2 6.6, 4 7.3, 3.7 7.6'));
  /** @type {(angle: number, point: Vector2) => number} */
  const flutes = (angle, { y }) => (y > 0 && y < 7.5 ? 0.5 * Math.abs(Math.sin(9 * angle)) - 0.3 : 0);
  const lid = turned('3.6 7.6, 4.1 7.6, 4.1 8.6 0.3, 3.4 8.6, 0 8.6', 28);
  return [
    primitive(lathe(outline, 90, flutes), clay),
    mapped(lid, oak, ([x, y, z]) => [x / 40, (y + z) / 22]),
  ];
}

/** A cloth that is folded twice, with a few soft wrinkles on top. */
function napkin() {
  const under = '-4 0.04, 4.9 0.04 0.3, 4.9 0.65 0.3, -4.4 0.45 0.2, -4.4 0.9 0.2';
  const top = range(8).map((i) => `${i - 3.4} 1`);
  const fold = profile(numbers(`${under}, ${top}, 4.2 0.9, 4.4 0.7`));
  /** @type {(u: number, row: number) => Point} */
  const pointAt = (u, row) => {
    const { x: z, y } = fold[row];
    const wrinkle =
      Math.sin(10 * u + 0.55 * z + Math.sin(6 * u)) ** 4 * (0.2 + 0.3 * Math.sin(3 * u + 0.2 * z));
    return [(u - 0.5) * (16 - 1.2 * y), y * (0.85 + wrinkle), z + 0.15 * y * Math.sin(7 * u)];
  };
  return [primitive(surface(26, fold.length, pointAt, false), linen)];
}

function spoon() {
  const bowl = turned('0 0, 0.8 0.12, 1.3 0.55 0.05, 0.8 0.22, 0 0.1', 16).scale(1.5, 1, 1);
  const handle = pipe(
    '1.8 0.5, 3.4 0.95, 7 0.65, 10.5 0.2',
    (t) => (t < 1 ? 0.09 + 0.08 * t : 0.001),
    14,
    2.6,
  );
  return [primitive([bowl, handle], polished)];
}

/** The rim's profile, swept around a rectangle, gives the tray its round corners. */
function tray() {
  const rim = profile(
    numbers(`0 0, 4.4 0 0.4, 5.4 2.2 0.3, 4.5 2.2 0.3, 4 ${FLOOR} 0.4, 3 ${FLOOR}, 0 ${FLOOR}`),
  );
  const perCorner = 7;
  const geometry = surface(4 * perCorner, rim.length, (u, row) => {
    const column = Math.round(u * 4 * perCorner) % (4 * perCorner);
    const corner = Math.floor(column / perCorner);
    const angle = ((corner + (column % perCorner) / (perCorner - 1)) * TURN) / 4;
    const { x: radius, y } = rim[row];
    const [x, z] = radius === 0 ? [0, 0] : [corner < 2 ? 19 : -19, corner % 3 === 0 ? 11 : -11];
    return [x + radius * Math.sin(angle), y, z + radius * Math.cos(angle)];
  });
  return [mapped(geometry, oak, ([x, y, z]) => [x / 55, (z + 0.4 * y) / 30])];
}

/** @type {(name: string, mesh: object[], place: Point, yaw?: number) => object} */
const part = (name, mesh, translation, yaw = 0) => ({ name, mesh, translation, rotation: turn(0, yaw, 0) });

const children = [
  part('Tray', tray(), [0, 0, 0]),
  part('Kettle', kettle(), [2.5, FLOOR, -4.5], 20),
  part('Cup', cup(), [-14.5, FLOOR, 6], 205),
  part('Jar', jar(), [18, FLOOR, 7]),
  part('Napkin', napkin(), [1.5, FLOOR, 9.6], -3),
  part('Spoon', spoon(), [-2.5, FLOOR + 1.05, 9], -10),
];
saveGlb('tea-set.glb', {
  nodes: [{ name: 'Tea set', scale: [CENTIMETRE, CENTIMETRE, CENTIMETRE], children }],
});
