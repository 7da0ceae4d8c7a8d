import type { Object3D } from 'three/webgpu';
import { type Pass, SceneController } from '../base.js';
import { isShown } from '../utils/objects.js';

/** A class, because V8 would keep the getter of the first such object literal, and with it the element, for good. */
class ElementPass implements Pass {
  readonly element: Pass['element'];
  readonly #node: Object3D;

  constructor(element: Pass['element'], node: Object3D) {
    this.element = element;
    this.#node = node;
  }

  get active(): boolean {
    return isShown(this.#node);
  }
}

/** Keeps an element's pass in whatever view the element is in, while the element is not hidden. */
export class PassController extends SceneController {
  #pass?: Pass;
  #remove?: () => void;

  set(parts: Omit<Pass, 'element' | 'active'> | undefined): void {
    this.#pass = parts && Object.assign(new ElementPass(this.host, this.node), parts);
    this.hostViewChanged();
  }

  override hostViewChanged(): void {
    this.#remove?.();
    this.#remove = this.#pass && this.viewContext?.addPass(this.#pass);
  }
}
