import type { DevEnvironment } from 'vite';
import { ASSET_CHANGED } from '../../core/assets/hot-reload.js';

const LISTENING = 'diorama:listening';
const ANSWER = 'diorama:answer';

/** A frozen tab must not hold up Vite's own update for longer than this. */
const PATIENCE_MS = 2000;

/** Runs in the page. An element that shows a saved file cancels the event, and so claims the file. */
export const PAGE_CODE = `if (import.meta.hot) {
  import.meta.hot.on('${ASSET_CHANGED}', ({ question, paths }) => {
    const claimed = !dispatchEvent(new CustomEvent('${ASSET_CHANGED}', { detail: paths, cancelable: true }));
    import.meta.hot.send('${ANSWER}', { question, claimed });
  });
  import.meta.hot.send('${LISTENING}');
}`;

/** The pages that run `PAGE_CODE`. */
export class OpenPages {
  readonly #hot: DevEnvironment['hot'];
  readonly #pages = new Set<object>();
  readonly #questions = new Map<number, (page: object, claimed: boolean) => void>();
  #asked = 0;

  constructor(hot: DevEnvironment['hot']) {
    this.#hot = hot;
    hot.on(LISTENING, (_data, page) => this.#pages.add(page));
    hot.on(ANSWER, (answer, page) => this.#questions.get(answer?.question)?.(page, answer.claimed === true));
    hot.on('vite:client:disconnect', (_data, page) => {
      this.#pages.delete(page);
      for (const answer of this.#questions.values()) answer(page, false);
    });
  }

  /** Tells the pages that the file at these URL paths was saved. Resolves to whether a scene shows it. */
  announce(paths: string[]): Promise<boolean> {
    const silent = new Set(this.#pages);
    if (silent.size === 0) return Promise.resolve(false);
    const question = ++this.#asked;
    return new Promise((resolve) => {
      const settle = (claimed: boolean): void => {
        clearTimeout(timer);
        this.#questions.delete(question);
        resolve(claimed);
      };
      const timer = setTimeout(settle, PATIENCE_MS, false);
      this.#questions.set(question, (page, claimed) => {
        silent.delete(page);
        if (claimed || silent.size === 0) settle(claimed);
      });
      this.#hot.send(ASSET_CHANGED, { question, paths });
    });
  }
}
