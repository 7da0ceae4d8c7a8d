// The page sets the stage and lends Lua its effects. The rules and the actors are in assets/game/*.lua.
import type { Vector3 } from 'three';
import { addScriptFunction } from '../../src/index.js';
import type {
  EntityScript,
  GridPointerEvent,
  GridView,
  MapCamera,
  ParticleEffect,
  SceneElement,
  SceneView,
} from '../../src/index.js';
import { announce, buildButton, byId, type Game, playButton, showGame, showPlay, showResult } from './hud.js';

const [COWS, SAUCERS] = [7, 12];
/** The rows behind this one are the farmyard's. */
const FIRST_PASTURE_ROW = 2;
const LASER_DOTS = 20;
const GRASS = ['#4f9a46', '#5caa4e'];
const LIT_GRASS = ['#a4d65c', '#c2e878'];

const view = document.querySelector('scene-view') as SceneView;
const grid = document.querySelector('grid-view') as GridView;
const camera = document.querySelector('map-camera') as MapCamera;
const night = byId<EntityScript>('night');
const fireworks = byId<ParticleEffect>('fireworks');
const taken = new Set<string>();
let stamped = 0;

function stamp(template: string, parent: string, position?: number[]): SceneElement {
  const copy = document.importNode(byId<HTMLTemplateElement>(template).content, true);
  const element = Object.assign(copy.firstElementChild as SceneElement, {
    id: `${template}-${++stamped}`,
    position,
  });
  return byId(parent).appendChild(element);
}

function placeTurret(column: number, row: number): void {
  const position = grid.cellCenter(column, row) as number[];
  taken.add(`${column} ${row}`);
  stamp('turret', 'turrets', position);
  byId<ParticleEffect>('dust').emit(30, { position });
}

const isFree = (column: number, row: number): boolean =>
  row >= FIRST_PASTURE_ROW && !taken.has(`${column} ${row}`);

function setBuilding(on: boolean): void {
  buildButton.ariaPressed = String(on);
  const [columns, rows] = grid.cells as number[];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const shades = on && isFree(column, row) ? LIT_GRASS : GRASS;
      grid.setCell(column, row, { color: shades[(column + row) % 2] });
    }
  }
}

function clearField(): void {
  taken.clear();
  byId('turrets').replaceChildren();
  placeTurret(4, FIRST_PASTURE_ROW);
  setBuilding(false);
}

/** Backs away until the island fits, which on a tall screen is further. */
function frameIsland(): void {
  camera.zoomLevel = Math.round(Math.min(40, Math.max(15, (17 * innerHeight) / innerWidth - 6)));
}

addScriptFunction('show_game', showGame);
addScriptFunction('announce', announce);
addScriptFunction('end_game', (game: Game) => {
  setBuilding(false);
  fireworks.inactive = game.cows === 0;
  showResult(game);
});
addScriptFunction('puff', (effect: string, position: Vector3, count: number, tint?: string) =>
  byId<ParticleEffect>(effect).emit(count, { position, tint }),
);
addScriptFunction('zap', (from: Vector3, to: Vector3) => {
  for (let i = 0; i <= LASER_DOTS; i++) {
    byId<ParticleEffect>('laser').emit(1, { position: from.clone().lerp(to, i / LASER_DOTS) });
  }
});

// Cancelling the press keeps the camera still while the player shoots.
byId('fleet').addEventListener('pointerdown', (event) => event.preventDefault());
buildButton.addEventListener('click', () => setBuilding(buildButton.ariaPressed !== 'true'));
// On the view, so that a cow in the way does not block the square under it.
view.addEventListener('click', async (event) => {
  const { point, target } = event as GridPointerEvent;
  const cell = point && !byId('fleet').contains(target as Node) && grid.cellAt(point);
  if (buildButton.ariaPressed !== 'true' || !cell || !isFree(...cell)) return;
  if (await night.call('buy')) placeTurret(...cell);
  setBuilding(false);
});

let played = false;
playButton.addEventListener('click', async () => {
  playButton.disabled = fireworks.inactive = true;
  if (played) {
    clearField();
    const actors = view.querySelectorAll<EntityScript>(
      '#night, .cow > entity-script, .saucer > entity-script',
    );
    await Promise.all([...actors].map((script) => script.reload()));
  }
  played = true;
  frameIsland();
  await night.call('begin');
  showPlay();
  announce('Tap the saucers!');
});

for (let i = 0; i < COWS; i++) stamp('cow', 'herd').dataset.patch = String(i);
for (let i = 0; i < SAUCERS; i++) stamp('saucer', 'fleet');
clearField();
frameIsland();
addEventListener('resize', frameIsland);
void view.settled().then(() => Object.assign(playButton, { disabled: false, textContent: 'Play' }));
