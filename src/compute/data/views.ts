import type { Scalar } from './layout.js';

export type ScalarArray = Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

const ARRAYS = { f32: 'Float32Array', i32: 'Int32Array', u32: 'Uint32Array', f16: 'Float16Array' };

/** The typed array for a WGSL scalar. TypeScript's library here lacks `Float16Array`. */
export function arrayClassOf(scalar: Scalar): Float32ArrayConstructor {
  const arrayClass = Reflect.get(globalThis, ARRAYS[scalar]) as Float32ArrayConstructor | undefined;
  if (!arrayClass) throw new Error(`${scalar} needs ${ARRAYS[scalar]}, which this browser lacks`);
  return arrayClass;
}

/** Numbers of any type in one block of bytes, by byte offset. */
export class Memory {
  readonly #views: Partial<Record<Scalar, ScalarArray>> = {};

  constructor(readonly bytes: ArrayBuffer) {}

  get(offset: number, scalar: Scalar): number {
    const view = this.view(scalar);
    return view[offset / view.BYTES_PER_ELEMENT];
  }

  set(offset: number, scalar: Scalar, value: number): void {
    const view = this.view(scalar);
    view[offset / view.BYTES_PER_ELEMENT] = value;
  }

  view(scalar: Scalar): ScalarArray {
    return (this.#views[scalar] ??= new (arrayClassOf(scalar))(this.bytes));
  }
}
