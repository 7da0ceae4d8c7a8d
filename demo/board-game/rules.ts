// English draughts. Nothing here knows of the page.

export type Side = 'red' | 'white';
export type Cell = readonly [column: number, row: number];

export interface Piece {
  readonly side: Side;
  cell: Cell;
  crowned: boolean;
}

export interface Move {
  readonly piece: Piece;
  readonly to: Cell;
  readonly captured?: Piece;
}

export interface Game {
  pieces: Piece[];
  turn: Side;
  /** The piece that has just captured, and must do so again. */
  jumper: Piece | null;
}

export const SIZE = 8;
export const DARK_CELLS: readonly Cell[] = Array.from({ length: SIZE * SIZE }, (_, index): Cell => [
  index % SIZE,
  Math.floor(index / SIZE),
]).filter(([column, row]) => (column + row) % 2 === 1);

export const opponentOf = (side: Side): Side => (side === 'red' ? 'white' : 'red');
export const sameCell = (a: Cell, b: Cell): boolean => a[0] === b[0] && a[1] === b[1];

export function newGame(): Game {
  const pieces = DARK_CELLS.filter(([, row]) => row < 3 || row > 4).map((cell): Piece => ({
    side: cell[1] < 3 ? 'white' : 'red',
    cell,
    crowned: false,
  }));
  return { pieces, turn: 'red', jumper: null };
}

function movesOf({ pieces }: Game, piece: Piece): Move[] {
  const pieceAt = (cell: Cell): Piece | undefined => pieces.find((other) => sameCell(other.cell, cell));
  const [column, row] = piece.cell;
  const rowSteps = piece.crowned ? [-1, 1] : [piece.side === 'red' ? -1 : 1];
  return rowSteps.flatMap((down) =>
    [-1, 1].flatMap((right): Move[] => {
      const captured = pieceAt([column + right, row + down]);
      const reach = captured ? 2 : 1;
      const to: Cell = [column + right * reach, row + down * reach];
      const isFree = to.every((index) => index >= 0 && index < SIZE) && !pieceAt(to);
      return isFree && captured?.side !== piece.side ? [{ piece, to, captured }] : [];
    }),
  );
}

/** A side that can capture must. One that has no moves has lost. */
export function legalMoves(game: Game): Move[] {
  const pieces = game.jumper ? [game.jumper] : game.pieces.filter(({ side }) => side === game.turn);
  const moves = pieces.flatMap((piece) => movesOf(game, piece));
  const captures = moves.filter(({ captured }) => captured);
  return captures.length > 0 ? captures : moves;
}

export function play(game: Game, { piece, to, captured }: Move): void {
  piece.cell = to;
  game.pieces = game.pieces.filter((other) => other !== captured);
  // This comes before the crowning, because being crowned ends a turn.
  const goesOn = captured && movesOf(game, piece).some((next) => next.captured);
  if (to[1] === (piece.side === 'red' ? 0 : SIZE - 1)) piece.crowned = true;
  game.jumper = goesOn ? piece : null;
  if (!goesOn) game.turn = opponentOf(game.turn);
}
