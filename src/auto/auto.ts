// The entry of `auto.js`, which only the standalone folder has.
import { discover as ownDiscover } from './discover.js';

const KEY = Symbol.for('diorama.discover');

// The tags of two copies of the folder cannot work together, so the copy that ran first loads them all.
export const discover = ((globalThis as { [KEY]?: typeof ownDiscover })[KEY] ??= ownDiscover);

if (typeof document !== 'undefined') discover(document);
