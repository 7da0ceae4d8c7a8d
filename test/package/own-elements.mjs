// Builds the examples of docs/own-elements.md, as they are written there, in a project that has the package installed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { BoxGeometry, Mesh } from 'three';
import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import { BACKENDS } from '../../scripts/lib/browsers.mjs';
import { writeDeep } from '../../scripts/lib/files.mjs';
import { command } from './support/commands.mjs';
import { inkOf, openPage, pixelsOf } from './support/pages.mjs';
import { serveStatic } from './support/static-server.mjs';

const stlOf = (geometry) => new STLExporter().parse(new Mesh(geometry));

/** Runs in the page. */
async function useModels(otherStl) {
  const view = document.querySelector('scene-view');
  const [first, second] = view.children;
  const elementAt = (x) => {
    const box = view.getBoundingClientRect();
    const point = view.project([x, 0.5, 0]);
    return view.pick(box.left + point.x, box.top + point.y)?.element;
  };
  await view.settled();
  const { drawCalls, triangles } = view.stats;
  const picked = elementAt(1.5) === second;
  const hooked = [];
  first.hook = ({ isRoot }) => hooked.push(isRoot);
  await second.open([new File(['notes'], 'read-me.txt'), new File([otherStl], 'Other.STL')]);
  await view.settled();
  const opened = view.stats.triangles;

  view.insertAdjacentHTML(
    'beforeend',
    `<turn-table speed="90"><gem-stone position="0 1.5 0"><gem-pattern></gem-pattern></gem-stone></turn-table>
    <gem-stone color="red" position="1 1.5 0"></gem-stone>`,
  );
  view.paused = true;
  const { rotation } = view.querySelector('turn-table').object3D;
  await view.step(0.5);
  return {
    drawCalls,
    triangles,
    picked,
    hooked,
    opened,
    withGems: view.stats.drawCalls,
    turned: rotation.y.toFixed(3),
  };
}

export async function expectOwnElementsWork(project) {
  const manual = readFileSync(join(project, 'node_modules/diorama-elements/docs/own-elements.md'), 'utf8');
  const blocks = (language) =>
    [...manual.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);
  const app = join(project, 'own-elements');
  const modules = blocks('js').map((code, index) => {
    writeDeep(join(app, `example-${index}.js`), code);
    return `import './example-${index}.js';`;
  });
  writeDeep(join(app, 'main.js'), [`import 'diorama-elements/scene-view';`, ...modules].join('\n'));
  writeDeep(
    join(app, 'index.html'),
    `<!doctype html><script type="module" src="./main.js"></script>${blocks('html')[0]}`,
  );
  writeDeep(join(app, 'public/bracket.stl'), stlOf(new BoxGeometry(40, 40, 40).translate(500, 0, 0)));
  await command(project, ['node', 'node_modules/vite/bin/vite.js', 'build', 'own-elements']);

  for (const backend of BACKENDS) {
    const server = await serveStatic({ '/': join(app, 'dist') });
    const { page, problems } = await openPage(backend);
    try {
      await page.goto(server.origin);
      expect(await page.evaluate(useModels, stlOf(new BoxGeometry(1, 1, 1, 2, 2, 2)))).to.eql({
        drawCalls: 1,
        triangles: 24,
        picked: true,
        hooked: [true],
        opened: 12 + 48,
        withGems: 3,
        turned: (Math.PI / 4).toFixed(3),
      });
      expect(server.served.filter(({ path }) => path === '/bracket.stl')).to.have.length(1);
      expect(inkOf(await pixelsOf(page.locator('scene-view')))).to.be.above(0.05);
      expect(problems).to.eql([]);
    } finally {
      await page.close();
      server.close();
    }
  }
}
