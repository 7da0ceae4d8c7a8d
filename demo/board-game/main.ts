// Turns the players' input into moves.
import '../../src/index.js';
import type { GridPointerEvent, MoveEvent, SceneGroup } from '../../src/index.js';
import { grid, pieceOf, setUp, showHints, showPieces, tagOf } from './board.js';
import {
  type Cell,
  legalMoves,
  type Move,
  newGame,
  opponentOf,
  type Piece,
  play,
  sameCell,
} from './rules.js';
import { cellName, moveNews, turnNews } from './words.js';

const status = document.getElementById('status') as HTMLElement;
const restart = document.getElementById('new-game') as HTMLButtonElement;

let game = newGame();
let chosen: Piece | undefined;
/** Whether the latest input was a key, after which the focus follows the game. */
let usingKeys = false;

const movesOf = (piece: Piece | undefined): Move[] => legalMoves(game).filter((move) => move.piece === piece);
const isCarried = (piece: Piece): boolean => !sameCell(tagOf(piece).cell as Cell, piece.cell);
const focusOn = (selector: string): void => (grid.querySelector<HTMLElement>(selector) ?? restart).focus();

function say(news = ''): void {
  status.textContent = `${news} ${turnNews(game)}`.trim();
  status.className = `panel ${legalMoves(game).length > 0 ? game.turn : opponentOf(game.turn)}`;
}

/** Shows where a piece may go, and puts back any that was carried off its cell. */
function choose(piece?: Piece): void {
  chosen = game.jumper ?? (movesOf(piece).length > 0 ? piece : undefined);
  showPieces(game, chosen);
  showHints(movesOf(chosen));
}

function setDown(piece: Piece, cell: Cell): void {
  const move = movesOf(piece).find(({ to }) => sameCell(to, cell));
  if (!move) {
    choose(piece);
    if (!sameCell(cell, piece.cell)) say(`That piece cannot go to ${cellName(cell)}.`);
    return;
  }
  const wasCrowned = piece.crowned;
  play(game, move);
  choose();
  say(moveNews(move, wasCrowned));
  if (usingKeys) focusOn(game.jumper ? '.hint' : '[movable]');
}

function start(): void {
  game = newGame();
  setUp(game);
  choose();
  say();
}

addEventListener('keydown', () => (usingKeys = true), { capture: true });
addEventListener('pointerdown', () => (usingKeys = false), { capture: true });

grid.addEventListener('move-start', ({ target }) => {
  if (pieceOf(target) !== chosen) choose(pieceOf(target));
});

grid.addEventListener('move-end', (event) => {
  const { target, cell, cancelled } = event as MoveEvent;
  const piece = pieceOf(target);
  if (!piece || !cell || cancelled) return;
  if (!usingKeys) return setDown(piece, cell);
  // A diagonal takes two arrows, and each ends a move. So the piece stays in the air until Enter.
  tagOf(piece).classList.toggle('carried', isCarried(piece));
  say(`Over ${cellName(cell)}.`);
});

grid.addEventListener('click', (event) => {
  const piece = pieceOf(event.target);
  const cell =
    (event.target as Element).closest<SceneGroup>('.hint')?.cell ?? (event as GridPointerEvent).cell;
  if (!piece) {
    if (chosen && cell) setDown(chosen, cell);
  } else if (isCarried(piece)) {
    setDown(piece, tagOf(piece).cell as Cell);
  } else {
    choose(piece);
    say(chosen === piece ? '' : 'That piece cannot move.');
    if (usingKeys && chosen === piece) focusOn('.hint');
  }
});

grid.addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape' || !chosen || tagOf(chosen).matches(':state(active)')) return;
  tagOf(chosen).focus();
  choose();
  say();
});

grid.addEventListener('focusout', ({ target }) => {
  if (!(target as Element).matches('.carried')) return;
  showPieces(game, chosen);
  say();
});

restart.addEventListener('click', start);
start();
