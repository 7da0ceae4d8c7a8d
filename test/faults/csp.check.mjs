// Every feature of the standalone bundle, under the policy that docs/security.md gives.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildStandalone } from '../../scripts/build/standalone.mjs';
import { BACKENDS } from '../../scripts/lib/browsers.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { dracoModel, ktx2Model, meshoptModel } from '../gltf/compressed-models.js';
import { temporaryFolder } from '../package/support/commands.mjs';
import { openPage } from '../package/support/pages.mjs';
import { serveStatic } from '../package/support/static-server.mjs';

const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob: data:; connect-src 'self' blob: data:";

/** Large enough to be parsed in a worker and picked through a BVH. */
function largeObj(side = 150) {
  const cells = Array.from({ length: side * side }, (_, i) => [i % side, Math.floor(i / side), i + 1]);
  const vertices = cells.map(([x, y]) => `v ${(x / side) * 2 - 1} ${(y / side) * 2 - 1} 0`);
  const inner = cells.filter(([x, y]) => x < side - 1 && y < side - 1);
  return [...vertices, ...inner.map(([, , i]) => `f ${i} ${i + 1} ${i + side + 1} ${i + side}`)].join('\n');
}

const FILES = {
  '/index.html':
    '<!doctype html><link rel="stylesheet" href="theme.css"><script type="module" src="kit/diorama.js"></script>',
  '/theme.css': '.themed { --size: 1 }',
  '/large.obj': largeObj(),
  '/draco.glb': dracoModel(),
  '/meshopt.glb': meshoptModel(),
  '/ktx2.glb': ktx2Model(),
  '/grow.js': "export default ({ entity }) => ({ on_start: () => entity.set('scale', 1) });",
  '/effect.json': JSON.stringify({ version: 1, burst: 100, shape: 'sphere', size: 0.3 }),
  '/dot.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><circle cx="4" cy="4" r="4"/></svg>',
};

const MORE = {
  'large OBJ': ['<obj-mesh id="large" src="large.obj"></obj-mesh>'],
  Draco: ['<gltf-scene src="draco.glb"></gltf-scene>'],
  meshopt: ['<gltf-scene src="meshopt.glb"></gltf-scene>'],
  KTX2: ['<gltf-scene src="ktx2.glb"></gltf-scene>'],
  JavaScript: ['<shape-mesh scale="0"><entity-script src="grow.js"></entity-script></shape-mesh>'],
  'effect JSON': ['<particle-effect src="effect.json"></particle-effect>'],
  SVG: ['<scene-sprite src="dot.svg" size="1 1"></scene-sprite>'],
  'var()': ['<shape-mesh scale="var(--size)" transition="scale 1ms"></shape-mesh>', 'class="themed"'],
  '.hdr and poster': ['', 'environment="assets/sunset.hdr" background="environment" poster="dot.svg"'],
};

describe('under a strict Content Security Policy', () => {
  const kit = temporaryFolder('csp');
  before(() => buildStandalone(kit));

  it('is the policy that the manual gives', () => {
    expect(readFileSync(join(root, 'docs/security.md'), 'utf8')).to.include(POLICY);
  });

  for (const backend of BACKENDS) {
    it(`every feature works on ${backend}, with no violation`, async () => {
      const folders = {
        '/kit/': kit,
        '/assets/': join(root, 'demo/assets'),
        '/test/': join(root, 'test/faults'),
      };
      const server = await serveStatic({ ...FILES, ...folders }, { 'content-security-policy': POLICY });
      const { page, problems } = await openPage(backend);
      await page.goto(server.origin);
      const results = await page.evaluate(
        async ([backend, more]) => {
          const violations = [];
          addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
          const kinds = await (await import('/test/smoke-page.js')).smoke('assets', backend, more);
          const { view } = document.querySelector('#large');
          const { left, top } = view.getBoundingClientRect();
          const picking = view.pick(left + 150, top + 75) ? [] : ['nothing was hit'];
          await view.settled();
          const themed = document.querySelector('.themed');
          const eased = new Promise((resolve) => themed.addEventListener('transition-end', resolve));
          themed.style.setProperty('--size', '2');
          await eased;
          return { ...kinds, picking, violations };
        },
        [backend, MORE],
      );
      await page.close();
      server.close();
      expect(Object.entries(results).filter(([, found]) => found.length > 0)).to.eql([]);
      expect(problems).to.eql([]);
      expect(server.served.map(({ path }) => path).join())
        .to.include('obj-worker')
        .and.include('bvh-worker');
    });
  }
});
