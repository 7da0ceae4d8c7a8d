'use client';

import type { IntrinsicTags } from './types.js';

export * from './components/index.js';
export type { Props } from './types.js';

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares it as one.
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface merges.
    interface IntrinsicElements extends IntrinsicTags {}
  }
}
