// Usage: npm run test:stacks [-- --fgrep name]. `TARBALL` names a packed package to use instead of a new one.
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../scripts/lib/run.mjs';
import { pack } from '../package/install.mjs';
import { expectSceneWorks, watchWorkers } from '../package/scene.mjs';
import { openPage, settle } from '../package/support/pages.mjs';
import { installApp, runIn, serveApp } from './project.mjs';
import { expectReadmeScene } from './scenes.mjs';
import { STACKS } from './stacks.mjs';

const BACKEND_OF = { development: 'webgl', production: 'webgpu' };
const TSC_FLAGS = '--noEmit --strict --skipLibCheck --module preserve --target es2022 --jsx react'.split(' ');

let tarball;
before(async () => (tarball = await pack()));

async function expectAppWorks(origin, stack, mode) {
  const backend = BACKEND_OF[mode];
  const { page, problems } = await openPage(backend, undefined, stack.notice);
  const wasmFiles = new Set();
  page.on('request', (request) => /\.wasm($|\?)/.test(request.url()) && wasmFiles.add(request.url()));
  try {
    await page.addInitScript(watchWorkers);
    await page.goto(origin);
    await page
      .locator('#readme:defined')
      .waitFor()
      .catch((cause) => {
        throw new Error(`The scene did not appear.\n${problems.join('\n')}`, { cause });
      });
    await settle(page, 1);
    await expectReadmeScene(page);
    if (stack.report) expect(await page.evaluate('report()')).to.eql(stack.report);
    await page.locator('#everything').scrollIntoViewIfNeeded();
    await expectSceneWorks(page, problems, backend);
    expect([...wasmFiles], 'wasm files').to.have.length(stack[mode].embedded ? 0 : 3);
  } finally {
    await page.close();
  }
}

for (const [name, stack] of Object.entries(STACKS)) {
  describe(stack.quick ? `${name} (quick)` : name, () => {
    let project;
    before(async () => (project = await installApp(stack, tarball)));

    for (const mode of ['development', 'production']) {
      it(`draws everything in ${mode}`, async () => {
        const server = await serveApp(project, stack[mode]);
        try {
          await expectAppWorks(server.origin, stack, mode);
        } catch (error) {
          console.log(server.output?.() ?? '');
          throw error;
        } finally {
          server.close();
        }
      });
    }

    if (stack.typed) {
      const tsc = join(root, 'node_modules/typescript/bin/tsc');
      it('passes the type checker', () => runIn(project, 'node', tsc, ...TSC_FLAGS, stack.typed));
    }

    if (stack.fixture === 'react-18') {
      it('renders on a server with no warning', async () => {
        expect(await runIn(project, 'node server.js')).to.equal(
          '<scene-view shadows="" class="wide"></scene-view>\n',
        );
      });
    }
  });
}
