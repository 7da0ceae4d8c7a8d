import { type Pass, SceneController } from '../base.js';
import { isShown } from '../utils/objects.js';

/** Keeps an element's pass in whatever view the element is in, while the element is not hidden. */
export class PassController extends SceneController {
  #pass?: Pass;
  #remove?: () => void;

  set(parts: Omit<Pass, 'element' | 'active'> | undefined): void {
    const { host, node } = this;
    this.#pass = parts && {
      ...parts,
      element: host,
      get active() {
        return isShown(node);
      },
    };
    this.hostViewChanged();
  }

  override hostViewChanged(): void {
    this.#remove?.();
    this.#remove = this.#pass && this.viewContext?.addPass(this.#pass);
  }
}
