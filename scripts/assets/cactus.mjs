// Writes the demo's cactus.glb: a skinned figure about 1.6 tall, with the clips Sway, Bow and Twist, and three pots.
import { CapsuleGeometry, CylinderGeometry, MathUtils, Matrix4, SphereGeometry, TorusGeometry } from 'three';
import { channel, material, primitive, saveGlb, turn } from './gltf/modelling.mjs';

const SOIL = 0.42;
const BONE = 0.28;
const NAMES = ['Base', 'Waist', 'Chest', 'Head'];

const ball = (radius, x, y, z) => new SphereGeometry(radius, 12, 8).translate(x, y, z);
const green = material('Cactus', '#3f9b4f', { roughness: 0.7 });
const dark = material('Dark', '#17151a', { roughness: 0.25 });
const pot = (name, css) => material(name, css, { roughness: 0.4 });
const pots = { Clay: pot('Clay', '#c4643c'), Ocean: pot('Ocean', '#2d74c4'), Chalk: pot('Chalk', '#ece6da') };

function arm(side, y) {
  const elbow = new TorusGeometry(0.2, 0.09, 10, 8, Math.PI / 2).rotateZ(side > 0 ? -Math.PI / 2 : Math.PI);
  return [
    elbow.translate(side * 0.2, y + 0.2, 0),
    new CapsuleGeometry(0.09, 0.12, 4, 10).translate(side * 0.4, y + 0.26, 0),
  ];
}

/** Each vertex follows the two joints nearest to its height. */
function weighted(mesh) {
  const heights = mesh.POSITION.filter((_, i) => i % 3 === 1);
  const places = [...heights].map((y) => MathUtils.clamp((y - SOIL) / BONE - 0.5, 0, NAMES.length - 1.001));
  return {
    ...mesh,
    JOINTS_0: Uint8Array.from(places.flatMap((at) => [Math.floor(at), Math.floor(at) + 1, 0, 0])),
    WEIGHTS_0: places.flatMap((at) => [1 - (at % 1), at % 1, 0, 0]),
  };
}

const petals = [0, 1, 2, 3, 4].map((i) =>
  ball(0.06, 0.07, 0, 0)
    .scale(1, 0.5, 1)
    .rotateY(i * 1.257),
);
const flower = {
  name: 'Flower',
  translation: [0.08, 0.29, 0.03],
  rotation: turn(15, 0, -22),
  mesh: [
    primitive(petals, material('Petal', '#f2609b')),
    primitive(ball(0.04, 0, 0.02, 0), material('Pollen', '#ffd23f')),
  ],
};
const smile = new TorusGeometry(0.04, 0.01, 6, 10, Math.PI).rotateZ(Math.PI).translate(0, 0.03, 0.225);
const face = {
  name: 'Face',
  mesh: [primitive([ball(0.03, -0.08, 0.09, 0.2), ball(0.03, 0.08, 0.09, 0.2), smile], dark)],
};

const joints = NAMES.map((name, i) => ({ name, translation: [0, i === 0 ? SOIL : BONE, 0] }));
joints.forEach((joint, i) =>
  Object.assign(joint, { children: joints[i + 1] ? [joints[i + 1]] : [face, flower] }),
);
const trunk = new CapsuleGeometry(0.23, 0.9, 6, 18, 12).translate(0, SOIL + 0.45, 0);
const body = {
  name: 'Body',
  mesh: [weighted(primitive([trunk, ...arm(1, 0.88), ...arm(-1, 0.74)], green))],
  skin: {
    joints,
    inverses: joints.flatMap((_, i) => new Matrix4().makeTranslation(0, -SOIL - i * BONE, 0).elements),
  },
};
const potShape = [
  new CylinderGeometry(0.36, 0.27, 0.36, 28).translate(0, 0.18, 0),
  new TorusGeometry(0.35, 0.06, 10, 28).rotateX(Math.PI / 2).translate(0, 0.39, 0),
];
const soil = primitive(
  new CylinderGeometry(0.33, 0.33, 0.04, 20).translate(0, 0.39, 0),
  material('Soil', '#3a2a20'),
);

/** A clip in which every joint turns by `angles(phase in radians, joint index)`. */
const clip = (name, seconds, angles) => ({
  name,
  channels: joints.map((joint, i) =>
    channel(joint, 'rotation', [0, seconds], (t) => turn(...angles(t * 2 * Math.PI, i)), 24),
  ),
});

saveGlb('cactus.glb', {
  scenes: [
    {
      name: 'Cactus',
      nodes: [
        { name: 'Pot', mesh: [primitive(potShape, pots.Clay, { variants: pots }), soil] },
        joints[0],
        body,
      ],
    },
  ],
  variants: Object.keys(pots),
  animations: [
    clip('Sway', 2, (phase, i) => [0, 0, 11 * Math.sin(phase - i * 0.6)]),
    clip('Bow', 2.4, (phase) => [9 * (1 - Math.cos(phase)), 0, 0]),
    clip('Twist', 1.2, (phase, i) => [0, 18 * Math.sin(phase - i * 0.3), 3 * Math.sin(phase * 2)]),
  ],
});
