import type { Frame, FrameTask, Phase } from '../core/view-context.js';

/** The per-frame work of a view's elements. */
export class FrameTasks {
  readonly #tasks: Record<Phase, Set<FrameTask>> = {
    input: new Set(),
    animate: new Set(),
    simulate: new Set(),
    overlay: new Set(),
  };

  add(phase: Phase, task: FrameTask): () => void {
    // Wrapped, so that one function can be added twice and removed once.
    const entry: FrameTask = (frame) => task(frame);
    this.#tasks[phase].add(entry);
    return () => this.#tasks[phase].delete(entry);
  }

  has(phase: Phase): boolean {
    return this.#tasks[phase].size > 0;
  }

  /** Returns whether any task asked for another frame. One that throws stops no other. */
  run(phase: Phase, frame: Frame): boolean {
    const tasks = this.#tasks[phase];
    let again = false;
    for (const task of [...tasks]) {
      try {
        if (tasks.has(task) && task(frame)) again = true;
      } catch (error) {
        reportError(error);
      }
    }
    return again;
  }
}
