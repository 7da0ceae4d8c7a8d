// Writes the models of the demo's game to assets/game: the farm, a flying saucer and a turret.
import {
  BoxGeometry,
  ConeGeometry,
  CylinderGeometry,
  IcosahedronGeometry,
  SphereGeometry,
  TorusGeometry,
} from 'three';
import { material, primitive, saveGlb, turn } from './gltf/modelling.mjs';

const matt = (name, css) => material(name, css, { roughness: 0.9 });
const glowing = (name, css, emissiveFactor) => material(name, css, { roughness: 0.4, emissiveFactor });
const [red, white, slate, wood, stone] = [
  matt('Paint', '#c8423a'),
  matt('Trim', '#f4eee0'),
  matt('Roof', '#46506b'),
  matt('Wood', '#a87c4f'),
  matt('Stone', '#c9c3b4'),
];
const lamp = glowing('Lamp', '#ffd27a', [1, 0.6, 0.15]);

/** These stand on `y`. */
const box = ([width, height, depth], x, y, z) =>
  new BoxGeometry(width, height, depth).translate(x, y + height / 2, z);
const column = (top, bottom, height, y, sides = 14) =>
  new CylinderGeometry(top, bottom, height, sides).translate(0, y + height / 2, 0);
const dome = (radius, y) =>
  new SphereGeometry(radius, 16, 6, 0, 2 * Math.PI, 0, Math.PI / 2).translate(0, y, 0);
const around = (count, make) => Array.from({ length: count }, (_, i) => make((i / count) * 2 * Math.PI));

function faceted(geometry) {
  const loose = geometry.index ? geometry.toNonIndexed() : geometry;
  loose.computeVertexNormals();
  return loose;
}

const gable = faceted(
  new CylinderGeometry(1, 1, 1.6, 3)
    .rotateX(-Math.PI / 2)
    .scale(1.27, 0.5, 1)
    .translate(0, 1.35, 0),
);
const slope = (side) => new BoxGeometry(1.5, 0.08, 1.85).rotateZ(-side * 0.6).translate(side * 0.6, 1.48, 0);
const brace = (side) => new BoxGeometry(0.06, 1.05, 0.04).rotateZ(side * 0.76).translate(0, 0.42, 0.82);
const barn = {
  name: 'Barn',
  translation: [-1.9, 0, -4.4],
  mesh: [
    primitive([box([2.2, 1.1, 1.6], 0, 0, 0), gable], red),
    primitive([slope(1), slope(-1)], slate),
    primitive(
      [
        brace(1),
        brace(-1),
        box([0.92, 0.07, 0.05], 0, 0.82, 0.82),
        ...[-0.43, 0.43].map((x) => box([0.07, 0.84, 0.05], x, 0, 0.82)),
      ],
      white,
    ),
    primitive(
      [
        box([0.3, 0.3, 0.04], 0, 1.15, 0.81),
        ...[-0.8, 0.8].map((x) => box([0.24, 0.28, 0.04], x, 0.45, 0.81)),
      ],
      lamp,
    ),
  ],
};
const silo = {
  name: 'Silo',
  translation: [-3.7, 0, -4.6],
  mesh: [primitive(column(0.5, 0.5, 1.9, 0), stone), primitive(dome(0.54, 1.9), red)],
};
const sails = {
  name: 'Spinning sails',
  translation: [0, 1.85, 0.6],
  mesh: [
    primitive(
      around(4, (angle) => box([0.06, 1.3, 0.06], 0, 0, 0).rotateZ(angle)),
      wood,
    ),
    primitive(
      around(4, (angle) => box([0.3, 0.95, 0.03], 0.17, 0.33, 0).rotateZ(angle)),
      white,
    ),
  ],
};
const windmill = {
  name: 'Windmill',
  translation: [2.7, 0, -4.5],
  rotation: turn(0, -12, 0),
  mesh: [
    primitive(faceted(column(0.42, 0.66, 1.7, 0, 8)), stone),
    primitive(faceted(column(0.02, 0.58, 0.75, 1.7, 8)), red),
    primitive(box([0.26, 0.45, 0.1], 0, 0, 0.6), lamp),
  ],
  children: [sails],
};

const TREES = [
  [0.1, -4.8, 1.1],
  [1.1, -4.2, 0.8],
  [4, -4.9, 0.95],
  [3.95, -3.9, 0.65],
];
const trees = {
  name: 'Trees',
  mesh: [
    primitive(
      TREES.map(([x, z, size]) => column(0.08, 0.12, size * 0.7, 0, 6).translate(x, 0, z)),
      wood,
    ),
    primitive(
      TREES.flatMap(([x, z, size]) =>
        [0.55, 0.38].map((radius, i) =>
          faceted(new IcosahedronGeometry(radius * size).rotateY(x + i)).translate(
            x,
            size * (0.95 + i * 0.5),
            z,
          ),
        ),
      ),
      matt('Leaves', '#2f8f5b'),
    ),
  ],
};

/** Along the near side and both flanks of the pasture. */
function fence([x0, z0], [x1, z1], posts) {
  const at = (i) => [x0 + ((x1 - x0) * i) / posts, 0, z0 + ((z1 - z0) * i) / posts];
  const rail = (y) =>
    box([Math.abs(x1 - x0) + 0.03, 0.05, Math.abs(z1 - z0) + 0.03], (x0 + x1) / 2, y, (z0 + z1) / 2);
  return [
    rail(0.14),
    rail(0.3),
    ...Array.from({ length: posts + 1 }, (_, i) => box([0.09, 0.42, 0.09], ...at(i))),
  ];
}
const rails = [
  ...fence([-4.4, -3.4], [-4.4, 5.4], 9),
  ...fence([4.4, -3.4], [4.4, 5.4], 9),
  ...fence([-4.4, 5.4], [4.4, 5.4], 9),
];
const rock = (x, z, radius, depth) =>
  faceted(new ConeGeometry(radius, depth, 6).rotateX(Math.PI).translate(x, -0.4 - depth / 2, z));
const rocks = [
  rock(0, 0, 4.4, 5),
  ...[-1, 1].flatMap((x) => [-3.4, 0, 3.4].map((z) => rock(x * 2.4, z, 2.05, 2.6 + 0.2 * x * z))),
  rock(0, 3.7, 1.8, 3.4),
];

saveGlb('game/farm.glb', {
  scenes: [
    {
      name: 'Farm',
      nodes: [
        barn,
        silo,
        windmill,
        trees,
        { name: 'Fence', mesh: [primitive(rails, white)] },
        { name: 'Rocks', mesh: [primitive(rocks, matt('Earth', '#6b5148'))] },
      ],
    },
  ],
});

const hull = new SphereGeometry(0.7, 24, 8).scale(1, 0.24, 1);
const bulbs = around(8, (angle) => new SphereGeometry(0.075, 6, 4).translate(0.66, 0.04, 0).rotateY(angle));
saveGlb('game/saucer.glb', {
  scenes: [
    {
      name: 'Saucer',
      nodes: [
        {
          name: 'Hull',
          mesh: [
            primitive(
              [hull, column(0.3, 0.2, 0.14, -0.26)],
              material('Metal', '#c5cde0', { roughness: 0.35 }),
            ),
          ],
        },
        { name: 'Dome', mesh: [primitive(dome(0.32, 0.12), glowing('Glass', '#7dffb0', [0.1, 0.8, 0.35]))] },
        { name: 'Spinning lights', mesh: [primitive(bulbs, glowing('Bulb', '#fff3b0', [1, 0.85, 0.3]))] },
      ],
    },
  ],
});

const coil = glowing('Coil', '#7fe3ff', [0.2, 0.75, 1]);
const gun = {
  name: 'Gun',
  translation: [0, 0.75, 0],
  mesh: [
    primitive([new SphereGeometry(0.24, 12, 8), column(0.06, 0.09, 0.6, 0).rotateX(0.8)], white),
    primitive(
      [0.36, 0.48, 0.6].map((y) =>
        new TorusGeometry(0.11, 0.035, 6, 10)
          .rotateX(Math.PI / 2)
          .translate(0, y, 0)
          .rotateX(0.8),
      ),
      coil,
    ),
  ],
};
const base = {
  name: 'Base',
  mesh: [
    primitive([faceted(column(0.16, 0.3, 0.55, 0.08, 6)), faceted(column(0.38, 0.42, 0.1, 0, 6))], slate),
  ],
};
saveGlb('game/turret.glb', { scenes: [{ name: 'Turret', nodes: [base, gun] }] });
