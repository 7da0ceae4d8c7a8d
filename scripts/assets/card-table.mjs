// Writes the demo's card-table.glb: five cards with extras, a pile, chips, a clip that deals, and three cloths.
import {
  BoxGeometry,
  CircleGeometry,
  CylinderGeometry,
  ExtrudeGeometry,
  MathUtils,
  PlaneGeometry,
  RingGeometry,
  Shape,
  ShapeGeometry,
  TorusGeometry,
} from 'three';
import { channel, material, primitive, saveGlb, turn } from './gltf/modelling.mjs';

const [WIDTH, HEIGHT, THICKNESS] = [0.62, 0.88, 0.01];
const RADIUS = 2.4;
const PILE_CARDS = 14;
const PILE_AT = [-0.75, 0, -0.75];

const paper = material('Paper', '#f7f2e6');
const red = material('Red ink', '#c8202f');
const black = material('Black ink', '#16181f');
const navy = material('Card back', '#23407f');
const gold = material('Gold', '#e3b659', { metalness: 0.6, roughness: 0.35 });
const cloth = (name, css) => material(name, css, { roughness: 1 });
const cloths = {
  Green: cloth('Green', '#14603c'),
  Blue: cloth('Blue', '#17527d'),
  Wine: cloth('Wine', '#661a2c'),
};

const range = (count) => [...Array(count).keys()];
/** Lays a drawing in the XY plane on a card: on its face, or with -1 on its back. */
const print = (geometry, side, layer = 1) =>
  geometry.translate(0, 0, THICKNESS / 2 + layer * 0.0015).rotateX((-side * Math.PI) / 2);

function roundedRectangle(width, height, radius) {
  const shape = new Shape();
  [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ].forEach(([x, y], i) =>
    shape.absarc(
      x * (width / 2 - radius),
      y * (height / 2 - radius),
      radius,
      (i * Math.PI) / 2,
      ((i + 1) * Math.PI) / 2,
    ),
  );
  return shape;
}

const heart = () =>
  new ShapeGeometry(
    new Shape()
      .moveTo(0, -0.5)
      .bezierCurveTo(0.2, -0.2, 0.5, 0, 0.48, 0.25)
      .bezierCurveTo(0.45, 0.56, 0.08, 0.58, 0, 0.26)
      .bezierCurveTo(-0.08, 0.58, -0.45, 0.56, -0.48, 0.25)
      .bezierCurveTo(-0.5, 0, -0.2, -0.2, 0, -0.5),
    7,
  );
const diamond = () => new CircleGeometry(0.52, 4).scale(0.78, 1, 1);
const stem = () => new ShapeGeometry(new Shape().moveTo(0, 0).lineTo(-0.16, -0.55).lineTo(0.16, -0.55));
const leaf = (x, y) => new CircleGeometry(0.235, 14).translate(x, y, 0);

/** Each about one unit across. */
const SUITS = {
  hearts: { ink: red, draw: () => [heart()] },
  diamonds: { ink: red, draw: () => [diamond()] },
  spades: {
    ink: black,
    draw: () => [heart().rotateZ(Math.PI).scale(1, 0.85, 1).translate(0, 0.1, 0), stem()],
  },
  clubs: {
    ink: black,
    draw: () => [leaf(0, 0.27), leaf(-0.25, -0.08), leaf(0.25, -0.08), leaf(0, 0.03), stem()],
  },
};

/** The pips of each rank, and its corner mark as strokes. Each digit pair is a point on a grid. */
const RANKS = {
  Ace: { pips: '22', strokes: '00 28 40, 13 33' },
  Two: { pips: '20 24', strokes: '07 18 38 47 45 00 40' },
  Three: { pips: '20 22 24', strokes: '08 48 25 35 43 41 30 10 01' },
  Five: { pips: '10 30 22 14 34', strokes: '48 08 05 35 43 41 30 10 01' },
  Seven: { pips: '10 30 12 32 23 14 34', strokes: '08 48 10' },
};
const points = (text) =>
  text
    .trim()
    .split(' ')
    .map((pair) => [...pair].map(Number));

function strokes(text) {
  return text.split(',').flatMap((line) =>
    points(line).flatMap(([x, y], i, all) => {
      const [px, py] = all[Math.max(0, i - 1)];
      const bar = new PlaneGeometry(Math.hypot(x - px, y - py), 1.2).rotateZ(Math.atan2(y - py, x - px));
      return [bar.translate((x + px) / 2, (y + py) / 2, 0), new CircleGeometry(0.6, 8).translate(x, y, 0)];
    }),
  );
}

function face(rank, suit) {
  const pip = (size, x, y) => SUITS[suit].draw().map((part) => part.scale(size, size, 1).translate(x, y, 0));
  const corner = () => [
    ...strokes(RANKS[rank].strokes).map((part) => part.scale(0.014, 0.012, 1).translate(-0.265, 0.29, 0)),
    ...pip(0.07, -0.237, 0.225),
  ];
  const pips = points(RANKS[rank].pips).flatMap(([x, y]) =>
    pip(rank === 'Ace' ? 0.34 : 0.15, (x - 2) * 0.11, (y - 2) * 0.125),
  );
  const all = [...pips, ...corner(), ...corner().map((part) => part.rotateZ(Math.PI))];
  return primitive(
    all.map((part) => print(part, 1)),
    SUITS[suit].ink,
  );
}

const blank = () =>
  new ExtrudeGeometry(roundedRectangle(WIDTH, HEIGHT, 0.05), {
    depth: THICKNESS,
    bevelEnabled: false,
    curveSegments: 3,
  })
    .translate(0, 0, -THICKNESS / 2)
    .rotateX(-Math.PI / 2);
const backField = () => print(new ShapeGeometry(roundedRectangle(WIDTH - 0.07, HEIGHT - 0.07, 0.03), 3), -1);
const backPattern = () =>
  range(45)
    .filter((i) => i % 2 === 0)
    .map((i) =>
      diamond()
        .scale(0.11, 0.11, 1)
        .translate(((i % 5) - 2) * 0.1, (Math.floor(i / 5) - 4) * 0.08, 0),
    )
    .map((part) => print(part, -1, 2));
const body = [primitive(blank(), paper), primitive(backField(), navy), primitive(backPattern(), gold)];

const HAND = ['Five clubs', 'Two hearts', 'Ace spades', 'Seven diamonds', 'Three hearts'];
const cards = HAND.map((text, i) => {
  const [rank, suit] = text.split(' ');
  const angle = (i - 2) * 9;
  const [sin, cos] = [Math.sin, Math.cos].map((of) => of(MathUtils.degToRad(angle)));
  return {
    name: `Card.00${i + 1}`,
    extras: { rank, suit },
    mesh: [...body, face(rank, suit)],
    translation: [4.8 * sin, 0.012, 4.8 * cos - 3.75],
    rotation: turn(0, angle, 0),
  };
});

const onPile = (geometry, i) =>
  geometry
    .rotateZ(Math.PI)
    .rotateY(Math.sin(i * 2.4) * 0.05)
    .translate(0, 0.008 + i * 0.012, 0);
const pile = {
  name: 'Pile',
  translation: PILE_AT,
  extras: { cards: PILE_CARDS },
  mesh: [
    primitive(
      range(PILE_CARDS).map((i) => onPile(blank(), i)),
      paper,
    ),
    primitive(onPile(backField(), PILE_CARDS - 1), navy),
    primitive(
      backPattern().map((part) => onPile(part, PILE_CARDS - 1)),
      gold,
    ),
  ],
};

const chipMarks = primitive(
  [
    ...range(6).map((i) =>
      new BoxGeometry(0.05, 0.042, 0.06).translate(0.146, 0, 0).rotateY((i * Math.PI) / 3),
    ),
    new RingGeometry(0.085, 0.1, 20).rotateX(-Math.PI / 2).translate(0, 0.021, 0),
  ],
  paper,
);
const chipDisc = primitive(new CylinderGeometry(0.17, 0.17, 0.04, 24), red);
function chips(name, ink, count, [x, z]) {
  const mesh = [{ ...chipDisc, material: ink }, chipMarks];
  const children = range(count).map((i) => ({
    name: 'Chip',
    mesh,
    translation: [Math.sin(i * 5) * 0.012, 0.02 + i * 0.043, Math.cos(i * 3) * 0.012],
    rotation: turn(0, i * 37, 0),
  }));
  return { name, children, translation: [x, 0, z] };
}

const flat = (geometry, y) => geometry.rotateX(-Math.PI / 2).translate(0, y, 0);
const table = {
  name: 'Table',
  mesh: [
    primitive(flat(new CircleGeometry(RADIUS, 64), 0), cloths.Green, { variants: cloths }),
    primitive(flat(new RingGeometry(RADIUS - 0.27, RADIUS - 0.25, 64), 0.002), gold),
    primitive(
      [
        flat(new TorusGeometry(RADIUS + 0.08, 0.15, 10, 64), -0.01),
        new CylinderGeometry(RADIUS + 0.1, RADIUS - 0.1, 0.3, 64).translate(0, -0.2, 0),
      ],
      material('Walnut', '#4d2a17', { roughness: 0.35 }),
    ),
  ],
};

/** Each card rises from inside the pile, face down, and turns over on the way to its place. */
const deal = cards.flatMap((card, i) => {
  const span = [i * 0.22, i * 0.22 + 0.7];
  const eased = (t) => MathUtils.smoothstep(t, 0, 1);
  const path = (t) => {
    const [x, y, z] = [PILE_AT[0], 0.12, PILE_AT[2]].map((from, c) =>
      MathUtils.lerp(from, card.translation[c], eased(t)),
    );
    return [x, y + Math.sin(Math.PI * eased(t)) * 0.7, z];
  };
  return [
    channel(card, 'translation', span, path),
    channel(card, 'rotation', span, (t) => turn(0, (i - 2) * 9 * eased(t), 180 * (1 - eased(t)))),
  ];
});

const stacks = [
  chips('Red Chips', red, 8, [0.65, -0.85]),
  chips('Blue Chips', navy, 5, [1.05, -0.65]),
  chips('Black Chips', black, 3, [0.7, -0.42]),
];
saveGlb('card-table.glb', {
  scenes: [{ name: 'Casino', nodes: [table, pile, ...cards, ...stacks] }],
  variants: Object.keys(cloths),
  animations: [{ name: 'Deal', channels: deal }],
});
