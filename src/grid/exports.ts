export { GridCell } from './grid-cell.js';
export { type CellStyle, type GridPointerEvent, GridView } from './grid-view.js';
