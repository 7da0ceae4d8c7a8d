// The demo: `npm start` serves it, and `npm run build:demo` makes static files of it.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { defineConfig, mergeConfig } from 'vite';
import { root } from './scripts/lib/run.mjs';
import { findTags } from './scripts/lib/tags.mjs';
import { sourceConfig } from './scripts/lib/vite-base.mjs';
import { diorama } from './src/integrations/vite/index.ts';

const demo = join(root, 'demo');
const pages = readdirSync(demo).filter((file) => file.endsWith('.html'));
const apps = ['react/index.html', 'vue/index.html'];
const tags = findTags().map(({ name }) => name);

/** Markup names these files in attributes that Vite does not know, so they go along as they are. */
const copyAssets = {
  name: 'copy-assets',
  writeBundle: ({ dir }) => cpSync(join(demo, 'assets'), join(dir, 'assets'), { recursive: true }),
};

export default defineConfig(
  mergeConfig(sourceConfig, {
    root: demo,
    base: './',
    appType: 'mpa',
    publicDir: false,
    plugins: [
      diorama(),
      vue({ template: { compilerOptions: { isCustomElement: (tag) => tags.includes(tag) } } }),
      copyAssets,
    ],
    define: { 'import.meta.env.VITE_ASSETS': '"../assets/"' },
    optimizeDeps: { entries: apps },
    build: {
      outDir: join(root, 'demo-dist'),
      assetsDir: 'bundled',
      emptyOutDir: true,
      chunkSizeWarningLimit: 1500,
      reportCompressedSize: false,
      rolldownOptions: {
        input: [...pages, ...apps].map((page) => join(demo, page)),
        checks: { moduleLevelDirective: false },
      },
    },
  }),
);
