// What the status line and the labels say.
import { type Cell, type Game, legalMoves, type Move, opponentOf, type Piece, SIZE } from './rules.js';

const SIDES = { red: 'Red', white: 'White' };

export const cellName = ([column, row]: Cell): string => `${'abcdefgh'[column]}${SIZE - row}`;

export const pieceName = ({ side, crowned, cell }: Piece): string =>
  `${SIDES[side]} ${crowned ? 'king' : 'piece'} on ${cellName(cell)}`;

export const hintName = ({ to, captured }: Move): string =>
  captured ? `Jump to ${cellName(to)} and capture ${cellName(captured.cell)}` : `Move to ${cellName(to)}`;

export function moveNews({ piece, to, captured }: Move, wasCrowned: boolean): string {
  const deed = captured ? `captured ${cellName(captured.cell)} and landed on` : 'moved to';
  return `${SIDES[piece.side]} ${deed} ${cellName(to)}${piece.crowned && !wasCrowned ? ', and is crowned' : ''}.`;
}

export function turnNews(game: Game): string {
  const [move] = legalMoves(game);
  if (!move) return `${SIDES[opponentOf(game.turn)]} wins.`;
  if (game.jumper) return `${SIDES[game.turn]} must jump again.`;
  return `${SIDES[game.turn]} ${move.captured ? 'must capture' : 'to move'}.`;
}
