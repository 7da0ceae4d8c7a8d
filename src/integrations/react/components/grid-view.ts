// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { GridView as Element } from '../../../grid/grid-view.js';
import { createComponent } from '../create-component.js';

/** A floor, board or map of square cells. */
export const GridView = createComponent('grid-view', Element, {
  properties: [],
  events: ['warning'],
});
/** The element, as in `useRef<GridView>(null)`. */
export type GridView = Element;
