import '../../src/index.js';
import type {
  GridPointerEvent,
  GridView,
  MapCamera,
  SceneGroup,
  SceneView,
  ShapeMesh,
  Vec2,
} from '../../src/index.js';
import { type Route, routesFrom, SIZE, terrainAt, TERRAINS } from './island.js';
import { connectMinimap } from './minimap.js';

const MOVES = 4;
const STEP_MS = 130;
const VILLAGES: Record<string, Vec2> = { Saltmarsh: [16, 25], Highfold: [27, 22], Northwick: [19, 12] };
const SCOUTS: Record<string, Vec2> = { '#e5383b': [20, 26], '#3a6df0': [26, 20], '#ffb703': [17, 13] };

const find = <T extends Element>(selector: string): T => document.querySelector(selector) as T;
const view = find<SceneView>('scene-view');
const grid = find<GridView>('grid-view');
const camera = find<MapCamera>('map-camera');
const cursor = find<ShapeMesh>('#cursor');
const status = find('#status');

function stand(template: string, cell: Vec2): SceneGroup {
  const piece = document.importNode(
    find<HTMLTemplateElement>(`#${template}`).content,
    true,
  ).firstElementChild;
  return grid.appendChild(Object.assign(piece as SceneGroup, { cell }));
}

const paint = (cell: Vec2): void => grid.setCell(...cell, { color: TERRAINS[terrainAt(cell)].color });

const settled = [...Object.values(VILLAGES), ...Object.values(SCOUTS)].map(String);
for (let index = 0; index < SIZE * SIZE; index++) {
  const cell: Vec2 = [index % SIZE, Math.floor(index / SIZE)];
  const terrain = terrainAt(cell);
  paint(cell);
  if ((terrain !== 'forest' && terrain !== 'mountain') || settled.includes(String(cell))) continue;
  const scale = 1 + (terrain === 'forest' ? 0.2 : 0.55) * Math.sin(index * index * 12.9);
  Object.assign(stand(terrain, cell), { rotation: [0, (index * 137) % 360, 0], scale });
}

const villages = Object.entries(VILLAGES).map(([name, cell]) => {
  const village = stand('village', cell);
  village.querySelector('scene-label')?.append(name);
  return village;
});

const scouts = Object.entries(SCOUTS).map(([color, cell]) => {
  const scout = stand('scout', cell);
  for (const part of scout.querySelectorAll('shape-mesh')) part.color = color;
  return scout;
});

let chosen = scouts[0];
let routes = new Map<string, Route>();
let walking = false;

function showRoutes(next: Map<string, Route>): void {
  for (const { cells } of routes.values()) paint(cells[cells.length - 1]);
  routes = next;
  for (const { cells, cost } of routes.values()) {
    const goal = cells[cells.length - 1];
    const color = `color-mix(in srgb, ${TERRAINS[terrainAt(goal)].color} 45%, white)`;
    grid.setCell(...goal, { color, text: cost, textColor: '#2c4425' });
  }
}

function choose(scout: SceneGroup): void {
  const taken = (cell: Vec2): boolean =>
    [...scouts, ...villages].some((piece) => String(piece.cell) === String(cell));
  chosen = scout;
  showRoutes(routesFrom(scout.cell as Vec2, MOVES, taken));
  status.textContent = `The scout at ${scout.cell?.join(', ')} can reach ${routes.size} cells.`;
}

function visit(scout: SceneGroup): void {
  choose(scout);
  camera.lookAt = grid.cellCenter(...(scout.cell as Vec2));
}

async function walk({ cells }: Route): Promise<void> {
  walking = true;
  showRoutes(new Map());
  for (const cell of cells) {
    chosen.cell = cell;
    await new Promise((resolve) => setTimeout(resolve, STEP_MS));
  }
  walking = false;
  choose(chosen);
}

grid.addEventListener('click', (event) => {
  const { cell, target } = event as GridPointerEvent;
  if (!cell || walking) return;
  const scout = (target as Element).closest<SceneGroup>('.scout');
  const route = routes.get(String(cell));
  if (scout) choose(scout);
  else if (route) void walk(route);
  else status.textContent = `Out of reach: ${terrainAt(cell)} at ${cell.join(', ')}.`;
});

grid.addEventListener('pointermove', (event) => {
  const { cell } = event as GridPointerEvent;
  Object.assign(cursor, { cell, hidden: !cell });
});
grid.addEventListener('pointerleave', () => (cursor.hidden = true));

find('#next').addEventListener('click', () => {
  if (!walking) visit(scouts[(scouts.indexOf(chosen) + 1) % scouts.length]);
});

visit(chosen);
connectMinimap(view, camera);
