/**
 * @typedef {object} Mode
 * @property {string} [build] A command that runs first.
 * @property {string} [serve] A command that serves the app on 127.0.0.1, with `PORT` for its port.
 * @property {string[]} [folders] Or what a static host serves, copied over each other.
 * @property {boolean} [embedded] The bundler leaves the kit's files behind, so that their copies must be used.
 *
 * @typedef {object} Stack
 * @property {string} fixture A folder of `fixtures/`.
 * @property {boolean} [quick] Whether `.ci/run` includes it.
 * @property {string} [install] The command to which the tarball's path is added.
 * @property {string} [assets] The folder that is served unchanged; `public` by default.
 * @property {Mode} development
 * @property {Mode} production
 * @property {RegExp} [notice] What the stack logs in the browser, whatever the kit does.
 * @property {object} [report] What the app's `report()` must give.
 * @property {string} [typed] A file of the app that must pass the type checker.
 */

const VITE = {
  development: { serve: 'vite --host 127.0.0.1 --port PORT' },
  production: { build: 'vite build', folders: ['dist'] },
};
const VITE_7_DEVELOPMENT = { ...VITE.development, embedded: true };

const NUXT = {
  development: { serve: 'nuxt dev --host 127.0.0.1 --port PORT', embedded: true },
  production: { build: 'nuxt build', serve: 'node .output/server/index.mjs' },
};

const next = (bundler) => ({
  fixture: 'next',
  development: { serve: `next dev --${bundler} --hostname 127.0.0.1 --port PORT` },
  production: { build: `next build --${bundler}`, serve: 'next start --hostname 127.0.0.1 --port PORT' },
});

/** @type {Record<string, Stack>} */
export const STACKS = {
  'webpack 5': {
    fixture: 'webpack',
    quick: true,
    development: { serve: 'webpack serve --mode development --host 127.0.0.1 --port PORT' },
    production: { build: 'webpack --mode production', folders: ['public', 'dist'] },
  },
  esbuild: {
    fixture: 'esbuild',
    quick: true,
    development: {
      serve: 'esbuild main.js --bundle --outdir=public/out --servedir=public --serve=127.0.0.1:PORT',
      embedded: true,
    },
    production: {
      build: 'esbuild main.js --bundle --minify --splitting --format=esm --outdir=public/out',
      folders: ['public'],
      embedded: true,
    },
  },
  'React 18 on Vite 7': {
    fixture: 'react-18',
    quick: true,
    development: VITE_7_DEVELOPMENT,
    production: VITE.production,
    typed: 'main.tsx',
    report: {
      react: '18',
      loads: 1,
      before: { className: 'cow', position: [0, 1, 0], hidden: false },
      after: { className: '', position: [0, 2, 0], hidden: true },
    },
  },
  'another three on Vite 8': {
    fixture: 'other-three',
    quick: true,
    ...VITE,
    typed: 'types.ts',
    notice: /Multiple instances of Three\.js/,
    report: { ownRevision: '170', shared: false, usesItsExport: true, hasNodes: true },
  },
  'pnpm and the same three': {
    fixture: 'pnpm',
    install: 'npx --yes pnpm@10.34.10 add',
    ...VITE,
    report: { ownRevision: '187', shared: true, usesItsExport: true, hasNodes: true },
  },
  'Next.js with webpack': { ...next('webpack'), quick: true },
  'Next.js with Turbopack': next('turbopack'),
  'Nuxt in the browser only': {
    fixture: 'nuxt',
    ...NUXT,
    // Vue says this of any custom element in development, until `isCustomElement` is set.
    notice: /Failed to resolve component/,
  },
  'Nuxt with server rendering': { fixture: 'nuxt-ssr', ...NUXT },
  SvelteKit: {
    fixture: 'sveltekit',
    assets: 'static',
    development: VITE_7_DEVELOPMENT,
    production: { build: 'vite build', folders: ['build'] },
  },
  Angular: {
    fixture: 'angular',
    development: { serve: 'ng serve --host 127.0.0.1 --port PORT', embedded: true },
    production: { build: 'ng build', folders: ['dist/app/browser'], embedded: true },
  },
};
