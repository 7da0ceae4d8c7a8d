import { join } from 'node:path';
import { root } from './run.mjs';

/** What the demo, the stories, the tests and the benchmarks share: the package's name means its source. */
export const sourceConfig = {
  resolve: {
    alias: [
      { find: /^diorama-elements$/, replacement: join(root, 'src/index.ts') },
      { find: /^diorama-elements\/obj$/, replacement: join(root, 'src/obj/index.ts') },
      { find: /^diorama-elements\/(react|vue)$/, replacement: join(root, 'src/integrations/$1/index.ts') },
    ],
    // Without `development`, for which Lit prints a notice.
    conditions: ['module', 'browser', 'production'],
  },
  worker: { format: /** @type {const} */ ('es') },
  // All found at the start: a dependency found later would reload the page.
  optimizeDeps: { entries: [join(root, 'src/**/*.ts'), `!${join(root, 'src/{integrations,auto}/**')}`] },
};
