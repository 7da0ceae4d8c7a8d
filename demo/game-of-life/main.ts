import type { FailureEvent } from 'diorama-elements';
import 'diorama-elements';

const [COLUMNS, ROWS] = [48, 32];
const GENERATION_MS = 100;
const COLORS = [null, '#ffe9a8', '#ffb454', '#ff7a6b', '#d66bd8', '#8a7bff', '#4aa8ff'];
const GLIDER = [
  [1, 0],
  [2, 1],
  [0, 2],
  [1, 2],
  [2, 2],
];

const worker = document.querySelector('compute-worker');
const grid = document.querySelector('grid-view');
const pause = document.querySelector('#pause');
let board = new Uint32Array(COLUMNS * ROWS);
/** Whether the page has changed the board since the run under way began. */
let edited = false;
let running = false;

const colorOf = (age: number) => COLORS[Math.min(age, COLORS.length - 1)];

function show(next: Uint32Array<ArrayBuffer>) {
  next.forEach((age, i) => {
    const color = colorOf(age);
    if (color !== colorOf(board[i])) grid.setCell(i % COLUMNS, Math.floor(i / COLUMNS), color && { color });
  });
  board = next;
}

function edit(next: Uint32Array<ArrayBuffer>) {
  edited = true;
  worker.write('cells', next);
  show(next);
}

async function advance() {
  if (running) return;
  [running, edited] = [true, false];
  try {
    await worker.execute();
    if (!edited) show(worker.read('cells'));
  } catch {
    // The error event has put the cause on the page.
  }
  running = false;
}

const scatter = () => edit(board.map(() => Number(Math.random() < 0.3)));

grid.addEventListener('click', ({ cell }: MouseEvent & { cell?: [number, number] }) => {
  if (!cell) return;
  const next = board.slice();
  for (const [x, y] of GLIDER) next[((cell[1] + y) % ROWS) * COLUMNS + ((cell[0] + x) % COLUMNS)] = 1;
  edit(next);
});
pause.addEventListener('click', () => (pause.ariaPressed = String(pause.ariaPressed !== 'true')));
document.querySelector('#step').addEventListener('click', advance);
document.querySelector('#scatter').addEventListener('click', scatter);
document.querySelector('#clear').addEventListener('click', () => edit(board.map(() => 0)));
worker.addEventListener('error', ({ message }: FailureEvent) => {
  document.querySelector('#status').textContent = message;
});

scatter();
setInterval(() => pause.ariaPressed !== 'true' && !document.hidden && advance(), GENERATION_MS);

// On a phone the view is narrower than it is tall.
if (matchMedia('(width < 600px)').matches) document.querySelector('orbit-camera').distance *= 1.7;
