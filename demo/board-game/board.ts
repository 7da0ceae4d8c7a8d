// Keeps the scene's tags in step with a game.
import type { GridView, SceneGroup, TransitionEndEvent } from '../../src/index.js';
import { DARK_CELLS, type Game, legalMoves, type Move, type Piece, SIZE } from './rules.js';
import { hintName, pieceName } from './words.js';

export const grid = document.querySelector('grid-view') as GridView;
const tags = new Map<Piece, SceneGroup>();

export const tagOf = (piece: Piece): SceneGroup => tags.get(piece) as SceneGroup;

export const pieceOf = (target: EventTarget | null): Piece | undefined =>
  [...tags].find(([, tag]) => tag.contains(target as Node | null))?.[0];

function copyOf(id: string): SceneGroup {
  const { content } = document.getElementById(id) as HTMLTemplateElement;
  return document.importNode(content.firstElementChild as SceneGroup, true);
}

export function setUp({ pieces }: Game): void {
  // The light cells are the dark ones in a mirror.
  for (const [column, row] of DARK_CELLS) grid.setCell(SIZE - 1 - column, row, { color: '#d9bf94' });
  tags.clear();
  for (const piece of pieces) {
    const tag = copyOf('piece');
    tag.classList.add(piece.side);
    tag.cell = [...piece.cell];
    tags.set(piece, tag);
  }
  grid.replaceChildren(...tags.values());
}

function capture(piece: Piece, tag: SceneGroup): void {
  tags.delete(piece);
  tag.classList.add('captured');
  tag.ariaHidden = 'true';
  tag.addEventListener('transition-end', (event) => {
    if ((event as TransitionEndEvent).attribute === 'scale') tag.remove();
  });
  tag.setAttribute('scale', '0.01');
}

export function showPieces(game: Game, chosen: Piece | undefined): void {
  const moves = legalMoves(game);
  for (const [piece, tag] of tags) {
    const canMove = moves.some((move) => move.piece === piece);
    tag.cell = [...piece.cell];
    tag.classList.remove('carried');
    tag.toggleAttribute('movable', canMove);
    // A piece that has just moved keeps the focus until it is handed on.
    tag.tabIndex = canMove ? 0 : -1;
    tag.ariaLabel = pieceName(piece);
    tag.ariaDisabled = String(!canMove);
    tag.ariaPressed = String(piece === chosen);
    if (piece.crowned && !tag.querySelector('.crown')) tag.firstElementChild?.append(copyOf('crown'));
    if (!game.pieces.includes(piece)) capture(piece, tag);
  }
}

/** The rings follow their piece in the document, so that Tab reaches them next. */
export function showHints(moves: Move[]): void {
  for (const hint of grid.querySelectorAll('.hint')) hint.remove();
  for (const move of moves.toReversed()) {
    const hint = copyOf('hint');
    hint.cell = [...move.to];
    hint.ariaLabel = hintName(move);
    tagOf(move.piece).after(hint);
  }
}
