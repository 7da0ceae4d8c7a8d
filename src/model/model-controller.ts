import { SceneController } from '../core/scene-controller.js';

/** How the nodes of a model reach the element that shows it. */
export class ModelController extends SceneController {
  get element(): HTMLElement {
    return this.host;
  }

  /** Says that an object of the model has changed. */
  objectChanged(): void {
    this.invalidate();
  }

  /** Says that the page now holds an object of the model, and may change it at any time. */
  objectHandedOut(): void {
    this.watchNode();
  }
}
