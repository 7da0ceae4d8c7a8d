// How far our picture and model-viewer's are from a path tracer's. MODELS names a folder that holds
// look/royal_esplanade_1k.hdr, and look/reference/ with scenes.json and a Cycles render of each scene.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../../scripts/lib/run.mjs';
import { BACKENDS, inBrowser } from './harness.mjs';

const MODELS = resolve(root, process.env.MODELS ?? '../shared/models');
const SCENES = join(MODELS, 'look/reference/scenes.json');

const mean = (results, key) => results.reduce((sum, result) => sum + result[key], 0) / results.length;
const list = (results, key) => results.map((result) => result[key].toFixed(1)).join(', ');

async function measure(backend, side) {
  const url = (path) => `/@fs${join(MODELS, path)}`;
  return inBrowser(
    backend,
    async (call) => {
      const results = [];
      for (const [name, { model, camera }] of Object.entries(JSON.parse(readFileSync(SCENES, 'utf8')))) {
        const files = {
          reference: url(`look/reference/${name}.png`),
          environment: url('look/royal_esplanade_1k.hdr'),
        };
        results.push(await call('picture.page.js', side, { ...files, model: url(model), camera }));
      }
      return results;
    },
    [MODELS],
  );
}

export default async function benchmark({ report }) {
  if (!existsSync(SCENES)) return console.log(`  skipped: it needs ${SCENES}`);
  const peer = await measure('webgl', 'peer');
  for (const backend of BACKENDS) {
    const ours = await measure(backend, 'ours');
    const against = (key) => ({ detail: `${list(ours, key)} against ${list(peer, 'plain')}` });
    report(
      `${backend}: error, ours to model-viewer's`,
      mean(ours, 'plain') / mean(peer, 'plain'),
      against('plain'),
    );
    report(`${backend}: the same with refine`, mean(ours, 'refined') / mean(peer, 'plain'), {
      atMost: 0.65,
      ...against('refined'),
    });
    report(`${backend}: seconds to refine`, mean(ours, 'ms') / 1000);
    report(
      `${backend}: default brightness, ours to model-viewer's`,
      mean(ours, 'brightness') / mean(peer, 'brightness'),
      {
        atLeast: 0.95,
        detail: `${list(ours, 'brightness')} against ${list(peer, 'brightness')}`,
      },
    );
  }
}
