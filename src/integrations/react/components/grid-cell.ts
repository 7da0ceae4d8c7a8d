// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { GridCell as Element } from '../../../grid/grid-cell.js';
import { createComponent } from '../create-component.js';

/** A coloured or lettered cell of a grid. */
export const GridCell = createComponent('grid-cell', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<GridCell>(null)`. */
export type GridCell = Element;
