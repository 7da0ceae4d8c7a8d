// The demo: `npm start` serves it, and `npm run build:demo` makes static files of it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, mergeConfig } from 'vite';
import { root } from './scripts/lib/run.mjs';
import { sourceConfig } from './scripts/lib/vite-base.mjs';

const demo = join(root, 'demo');
const pages = readdirSync(demo).filter((file) => file.endsWith('.html'));

export default defineConfig(
  mergeConfig(sourceConfig, {
    root: demo,
    base: './',
    appType: 'mpa',
    publicDir: false,
    build: {
      outDir: join(root, 'demo-dist'),
      emptyOutDir: true,
      rolldownOptions: { input: pages.map((page) => join(demo, page)) },
    },
  }),
);
