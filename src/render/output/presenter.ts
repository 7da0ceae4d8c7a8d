import { CanvasTarget } from 'three/webgpu';
import { perGpu, type SharedGpu } from '../gpu/shared-gpu.js';

/** Gets the shared renderer's output onto one canvas. */
export interface Presenter {
  readonly canvas: HTMLCanvasElement;
  /** Runs `draw` with the renderer aimed at a picture of this size, whose top left is at 0 0. */
  present(width: number, height: number, draw: () => void): void;
  dispose(): void;
}

/** WebGPU draws straight to any number of canvases. */
class DirectPresenter implements Presenter {
  readonly canvas = document.createElement('canvas');
  readonly #target = new CanvasTarget(this.canvas);

  constructor(private readonly gpu: SharedGpu) {}

  present(width: number, height: number, draw: () => void): void {
    const { renderer } = this.gpu;
    const usual = renderer.getCanvasTarget();
    renderer.setCanvasTarget(this.#target);
    try {
      if (this.canvas.width !== width || this.canvas.height !== height)
        renderer.setSize(width, height, false);
      draw();
    } finally {
      renderer.setCanvasTarget(usual);
    }
  }

  dispose(): void {
    this.#target.dispose();
    (this.canvas.getContext('webgpu') as GPUCanvasContext | null)?.unconfigure();
  }
}

const copyTargets = perGpu(() => new Set<HTMLCanvasElement>());

/** A WebGL context has one canvas, so each picture is drawn there and copied. */
class CopyPresenter implements Presenter {
  readonly canvas = document.createElement('canvas');
  readonly #context = this.canvas.getContext('2d');

  constructor(private readonly gpu: SharedGpu) {
    copyTargets(gpu).add(this.canvas);
  }

  present(width: number, height: number, draw: () => void): void {
    const { canvas, gpu } = this;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // Large enough for every view, because resizing it between them would be slow.
    const source = gpu.renderer.domElement;
    const longest = (side: 'width' | 'height'): number =>
      Math.max(...[...copyTargets(gpu)].map((each) => each[side]));
    const size = [longest('width'), longest('height')] as const;
    if (source.width !== size[0] || source.height !== size[1]) gpu.renderer.setSize(...size, false);
    draw();
    this.#context?.clearRect(0, 0, width, height);
    this.#context?.drawImage(source, 0, 0, width, height, 0, 0, width, height);
  }

  dispose(): void {
    copyTargets(this.gpu).delete(this.canvas);
  }
}

export function createPresenter(gpu: SharedGpu): Presenter {
  return gpu.backend === 'webgpu' ? new DirectPresenter(gpu) : new CopyPresenter(gpu);
}
