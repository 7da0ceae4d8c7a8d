import type { ObjReadOptions } from '../limits.js';

/** What a tag's attributes say about loading. */
export interface LoadSettings {
  /** The absolute URL of the library that replaces the model's own. */
  readonly mtl: string | undefined;
  readonly reading: ObjReadOptions;
}
