import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../scripts/lib/run.mjs';
import { command } from '../package/support/commands.mjs';
import { serveStatic } from '../package/support/static-server.mjs';
import { startDevServer } from '../package/support/vite-dev.mjs';
import { behavesAsAHerd } from './herd.mjs';
import { workspace } from './workspace.mjs';

const VITE = ['node', join(root, 'node_modules/vite/bin/vite.js')];
const PRINT_HTML = `console.log(await (await import('./dist-server/server.js')).render())`;

const SERVERS = {
  'dev mode': (app) => startDevServer(app, [join(root, 'test/frameworks/dev-server.mjs')]),
  async production(app, serverEntry) {
    await command(app, [...VITE, 'build']);
    await command(app, [...VITE, 'build', '--ssr', serverEntry, '--outDir', 'dist-server']);
    const html = await command(app, ['node', '--input-type=module', '--eval', PRINT_HTML]);
    const page = readFileSync(join(app, 'dist/index.html'), 'utf8');
    const rendered = page.replace('<div id="app">', `<div id="app">${html.trim()}`);
    return serveStatic({ '/ssr.html': rendered, '/': join(app, 'dist') });
  },
};

for (const [framework, serverEntry] of Object.entries({ react: 'server.tsx', vue: 'server.ts' })) {
  for (const [mode, start] of Object.entries(SERVERS)) {
    describe(`the ${framework} app in ${mode}`, () => {
      let server;
      before(async () => (server = await start(join(await workspace(), framework), serverEntry)));
      after(() => server?.close());

      it('has the tags and their attributes in what the server renders', async () => {
        const html = await (await fetch(`${server.origin}/ssr.html`)).text();
        expect(html).to.match(/<scene-view[^>]* background="#182338"/);
        expect(html).to.match(/<orbit-camera[^>]* distance="8"/);
        expect(html.match(/<obj-mesh[^>]* src="\/cow.obj"/g)).to.have.length(3);
      });

      describe('rendered in the browser', () => behavesAsAHerd(() => `${server.origin}/`, 'webgpu'));
      describe('hydrated', () => behavesAsAHerd(() => `${server.origin}/ssr.html`, 'webgl'));
    });
  }
}
