// Generated from custom-elements.json by `npm run generate`. Do not edit.
import { SceneView as Element } from '../../../view/scene-view.js';
import { createComponent } from '../create-component.js';

/** The box on the page that shows a scene. */
export const SceneView = createComponent('scene-view', Element, {
  properties: ['fetch'],
  events: ['frame', 'error', 'gpu-lost', 'gpu-restored', 'warning'],
});
/** The element, as in `useRef<SceneView>(null)`. */
export type SceneView = Element;
