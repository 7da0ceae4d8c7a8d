import { define, SceneElement } from '../base.js';

/**
 * Moves, turns, scales and hides the elements inside it together.
 *
 * @summary A node with no look of its own.
 * @tag scene-group
 */
export class SceneGroup extends SceneElement {}

define('scene-group', SceneGroup);

declare global {
  interface HTMLElementTagNameMap {
    'scene-group': SceneGroup;
  }
}
