import { uniform } from 'three/tsl';
import type { MeshPhysicalNodeMaterial, Node, NodeMaterial, Object3D } from 'three/webgpu';
import { messageOf } from '../utils/errors.js';

type Tsl = typeof import('three/tsl');

/** What the `shader` of a `<mesh-material>` is given. */
export interface MaterialShaderInputs {
  /** A node material with the tag's attributes applied. The physical nodes work once an attribute such as `clearcoat` is set. */
  readonly material: MeshPhysicalNodeMaterial;
  /** three's shading language. */
  readonly tsl: Tsl;
  /** The view's simulated seconds. Taking it keeps the view drawing. */
  readonly time: Node<'float'>;
}

/** Sets TSL nodes on a material, such as its `colorNode` or `positionNode`. */
export type MaterialShader = (inputs: MaterialShaderInputs) => unknown;

/** By a view's scene, its simulated seconds. Views share shaders, so each draw looks its own time up. */
export const sceneTimes = new WeakMap<Object3D, number>();

const time = uniform(0).onObjectUpdate(({ scene }) => (scene && sceneTimes.get(scene)) ?? 0);
const shaders = new WeakMap<MaterialShader, Shader>();
let count = 0;

/** A page's function, and what running it has shown. */
export class Shader {
  readonly id = ++count;
  usesTime = false;
  /** The message of what it threw. */
  failure?: string;

  readonly #run: MaterialShader;
  readonly #tsl: Tsl;

  private constructor(run: MaterialShader, tsl: Tsl) {
    this.#run = run;
    this.#tsl = tsl;
  }

  /** Tags with the same function get the same one, and so can share their materials. */
  static of(run: MaterialShader, tsl: Tsl): Shader {
    const shader = shaders.get(run) ?? new Shader(run, tsl);
    shaders.set(run, shader);
    return shader;
  }

  /** Returns the properties that it set. One that throws leaves the material as it was. */
  applyTo(material: NodeMaterial): string[] {
    const before: Record<string, unknown> = { ...material };
    const changedKeys = (): string[] =>
      Object.keys(before).filter((key) => key !== 'version' && Reflect.get(material, key) !== before[key]);
    const inputs = Object.defineProperty({ material, tsl: this.#tsl }, 'time', {
      enumerable: true,
      get: () => {
        this.usesTime = true;
        return time;
      },
    });
    try {
      this.#run(inputs as MaterialShaderInputs);
      material.needsUpdate = true;
    } catch (error) {
      this.failure = messageOf(error);
      this.usesTime = false;
      for (const key of changedKeys()) Reflect.set(material, key, before[key]);
    }
    return changedKeys();
  }
}
