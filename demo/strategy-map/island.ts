import type { Vec2 } from '../../src/index.js';

export const SIZE = 40;

/** `cost` is the moves it takes to enter. */
export const TERRAINS = {
  sea: { color: null, cost: Infinity },
  shallows: { color: '#3a94b8', cost: Infinity },
  beach: { color: '#e2cf98', cost: 1 },
  meadow: { color: '#7fb356', cost: 1 },
  forest: { color: '#558f45', cost: 2 },
  mountain: { color: '#8f8c7c', cost: Infinity },
};

export function terrainAt([column, row]: Vec2): keyof typeof TERRAINS {
  const [x, z] = [column - SIZE / 2, row - SIZE / 2];
  const hills = Math.sin(x * 0.37 + 1) * Math.cos(z * 0.31) + 0.6 * Math.sin(x * 0.21 - z * 0.53 + 2);
  const height = 1 - Math.hypot(x, z) / 16 + hills * 0.2;
  if (height < -0.04) return 'sea';
  if (height < 0.1) return 'shallows';
  if (height < 0.22) return 'beach';
  if (height > 0.84) return 'mountain';
  return Math.sin(x * 0.8 + z * 0.3) + Math.cos(z * 0.7 - x * 0.2) > 0.8 ? 'forest' : 'meadow';
}

export interface Route {
  cost: number;
  /** From the first step to the goal. */
  cells: Vec2[];
}

/** The cheapest route to each cell within reach, by the cell as text. */
export function routesFrom(start: Vec2, moves: number, taken: (cell: Vec2) => boolean): Map<string, Route> {
  const routes = new Map<string, Route>();
  const open: [Vec2, Route][] = [[start, { cost: 0, cells: [] }]];
  for (const [[column, row], route] of open) {
    const neighbours: Vec2[] = [
      [column + 1, row],
      [column - 1, row],
      [column, row + 1],
      [column, row - 1],
    ];
    for (const cell of neighbours) {
      const cost = route.cost + TERRAINS[terrainAt(cell)].cost;
      if (cost > moves || taken(cell) || cost >= (routes.get(String(cell))?.cost ?? Infinity)) continue;
      const longer = { cost, cells: [...route.cells, cell] };
      routes.set(String(cell), longer);
      open.push([cell, longer]);
    }
  }
  return routes;
}
