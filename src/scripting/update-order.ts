import type { ViewContext } from '../base.js';

interface Update {
  readonly order: number;
  readonly run: (delta: number) => void;
}

/** The `on_update` handlers of one view. They run in the order in which their tags were made, not loaded. */
class Updates {
  readonly #all = new Set<Update>();
  #sorted?: Update[];
  #stop?: () => void;

  add(viewContext: ViewContext, update: Update): () => void {
    this.#all.add(update);
    this.#sorted = undefined;
    this.#stop ??= viewContext.addTask('animate', ({ delta }) => this.#run(delta));
    return () => {
      this.#all.delete(update);
      this.#sorted = undefined;
      if (this.#all.size > 0) return;
      this.#stop?.();
      this.#stop = undefined;
    };
  }

  #run(delta: number): boolean {
    const sorted = (this.#sorted ??= [...this.#all].sort((a, b) => a.order - b.order));
    if (delta > 0) for (const update of sorted) if (this.#sorted || this.#all.has(update)) update.run(delta);
    return this.#all.size > 0;
  }
}

const updatesByView = new WeakMap<ViewContext, Updates>();

/** Runs something in every step of a view's simulated time. Returns a way to stop. */
export function addUpdate(viewContext: ViewContext, update: Update): () => void {
  let updates = updatesByView.get(viewContext);
  if (!updates) updatesByView.set(viewContext, (updates = new Updates()));
  return updates.add(viewContext, update);
}
