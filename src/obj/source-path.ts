/** Under the dev server, a `?mesh` model has this key. Its value names the model in hot-reload events. */
export const SOURCE_PATH: unique symbol = Symbol.for('diorama.source-path');
