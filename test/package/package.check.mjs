import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { rolldown } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { writeDeep } from '../../scripts/lib/files.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { findTags } from '../../scripts/lib/tags.mjs';
import { gitUrl, pack, projectWith } from './install.mjs';
import { expectOwnElementsWork } from './own-elements.mjs';
import { expectEverythingWorks, pageWith, writeSceneFiles } from './scene.mjs';
import { command, temporaryFolder } from './support/commands.mjs';
import { serveStatic } from './support/static-server.mjs';
import { startDevServer } from './support/vite-dev.mjs';

const CSP =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob: data:; connect-src 'self' blob: data:";
const tags = findTags();
const entries = [
  '',
  '/base',
  '/obj',
  '/react',
  '/vue',
  '/vite',
  '/three',
  '/tsl',
  ...tags.map(({ name }) => `/${name}`),
];
const installedIn = (project) => join(project, 'node_modules/diorama-elements');

const sceneFiles = temporaryFolder('scene');
before(() => writeSceneFiles(sceneFiles));

/** Serves the page from one sub-path and the standalone bundle from another, under a strict policy. */
async function expectStandaloneWorks(project, backend) {
  const mounts = {
    '/site/index.html': pageWith('../lib/v1/diorama.js?v=2'),
    '/site/': sceneFiles,
    '/lib/v1/': join(installedIn(project), 'dist/standalone'),
  };
  const server = await serveStatic(mounts, { 'content-security-policy': CSP });
  await expectEverythingWorks(`${server.origin}/site/`, backend).finally(server.close);
}

describe('the package, installed from a tarball', () => {
  let tarball;
  let project;

  before(async () => {
    tarball = await pack();
    project = await projectWith(tarball, ['vite', 'react', '@types/react', '@types/node', 'vue']);
  });

  /** The tags that a bundle of this code defines, and the modules that it holds. */
  async function bundle(code) {
    writeFileSync(join(project, 'entry.js'), code);
    const build = await rolldown({
      cwd: project,
      input: 'entry.js',
      external: /^(three|lit|react)\b/,
      logLevel: 'silent',
    });
    const modules = (await build.generate()).output.flatMap((chunk) => Object.keys(chunk.modules));
    return tags
      .map(({ name }) => name)
      .filter((name) => modules.some((id) => id.match(`(?<!components|tags)/${name}.js$`)));
  }

  it('is clean under publint', () => command(root, ['npx', 'publint', 'run', tarball, '--strict']));

  it('is clean under attw', () => {
    const named = entries.slice(0, 9).map((entry) => `.${entry}`);
    return command(root, ['npx', 'attw', tarball, '--profile', 'esm-only', '--entrypoints', ...named]);
  });

  /** The errors that a strict type check finds in this code and in the package. */
  async function typeErrors(code) {
    writeFileSync(join(project, 'types.ts'), code);
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node'];
    const tsc = ['node', join(root, 'node_modules/typescript/bin/tsc'), ...flags, 'types.ts'];
    const report = await command(project, tsc, { mayFail: true });
    // What is wrong inside other packages' types is not ours to mend.
    return report.split('\n').filter((line) => /^\S/.test(line) && !/^node_modules\/(?!diorama)/.test(line));
  }

  it('has types for every entry that check without skipLibCheck', async () => {
    const imports = entries.map(
      (entry, index) => `export * as entry${index} from 'diorama-elements${entry}';`,
    );
    const use = `export const shape: 'box' | string = document.createElement('shape-mesh').shape;`;
    expect(await typeErrors([...imports, use].join('\n'))).to.eql([]);
    expect(await typeErrors(`export * from 'diorama-elements/base';`)).to.eql([]);
  });

  it('imports in Node, and the standalone bundle has the same exports', async () => {
    const script = `for (const entry of ${JSON.stringify(entries)}) await import('diorama-elements' + entry);
      console.log(JSON.stringify(Object.keys(await import('diorama-elements'))));`;
    const names = JSON.parse(await command(project, ['node', '--input-type=module', '--eval', script]));
    expect(names).to.include.members(tags.map(({ className }) => className));

    const standalone = readFileSync(join(installedIn(project), 'dist/standalone/diorama.js'), 'utf8');
    const exported = parseAst(standalone).body.flatMap((node) =>
      node.type === 'ExportNamedDeclaration' ? node.specifiers : [],
    );
    expect(exported.map((specifier) => specifier.exported.name)).to.have.members(names);
  });

  it('leaves the other tags out of a bundle that imports one', async () => {
    expect(await bundle(`import 'diorama-elements';`)).to.have.length(tags.length);
    expect(await bundle(`import 'diorama-elements/shape-mesh';`)).to.eql(['shape-mesh']);
    expect(await bundle(`export { SceneElement } from 'diorama-elements/base';`)).to.eql([]);
    expect(await bundle(`export { ShapeMesh } from 'diorama-elements/react';`)).to.eql(['shape-mesh']);
    expect(
      await bundle(`export * from 'diorama-elements/obj'; export * from 'diorama-elements/vue';`),
    ).to.eql([]);
    for (const { name, folder } of tags) {
      const foreign = (await bundle(`import 'diorama-elements/${name}';`))
        .map((other) => tags.find((tag) => tag.name === other))
        .filter(
          (tag) => tag.folder !== folder && !['scene-view', 'orbit-camera', 'scene-node'].includes(tag.name),
        );
      expect(foreign, name).to.eql([]);
    }
  });

  it('has the licences of what the standalone bundle holds, and the editor data', () => {
    const read = (file) => readFileSync(join(installedIn(project), file), 'utf8');
    const notices = read('dist/standalone/THIRD-PARTY-NOTICES.txt');
    for (const work of [
      'three 0.',
      'lit-html',
      'three-mesh-bvh',
      'wgsl_reflect',
      'wasmoon',
      'Lua',
      'Draco',
      'Basis',
      'meshoptimizer',
    ])
      expect(notices).to.include(work);
    const manifest = JSON.parse(read('package.json'));
    for (const file of [
      manifest.customElements,
      manifest['web-types'],
      'dist/integrations/editors/vscode.html-custom-data.json',
    ])
      expect(read(file)).to.include('"particle-effect"');
  });

  it('works in a plain page from a sub-path', () => expectStandaloneWorks(project, 'webgpu'));

  it('works in a plain page from another origin', async () => {
    const kit = join(installedIn(project), 'dist/standalone');
    const host = await serveStatic({ '/kit/': kit }, { 'access-control-allow-origin': '*' });
    const site = await serveStatic({
      '/index.html': pageWith(`${host.origin}/kit/diorama.js`),
      '/': sceneFiles,
    });
    await expectEverythingWorks(site.origin, 'webgl').finally(() => [host.close(), site.close()]);
  });

  it("runs the manual's own elements", () => expectOwnElementsWork(project));

  describe('in a Vite app with no configuration', () => {
    const vite = 'node_modules/vite/bin/vite.js';

    before(() => {
      writeFileSync(join(project, 'index.html'), pageWith('./main.js'));
      writeFileSync(join(project, 'main.js'), `import 'diorama-elements';`);
      for (const file of readdirSync(sceneFiles))
        writeDeep(join(project, 'public', file), readFileSync(join(sceneFiles, file)));
    });

    it('works in dev mode, where Vite pre-bundles it', async () => {
      const server = await startDevServer(project, [vite, '--host', '127.0.0.1', '--port', '0']);
      await expectEverythingWorks(server.origin, 'webgl').finally(server.close);
      expect(readdirSync(join(project, 'node_modules/.vite/deps'))).to.include('diorama-elements.js');
    });

    it('works as a production build from a sub-path', async () => {
      await command(project, ['node', vite, 'build', '--base', './']);
      const server = await serveStatic({ '/app/': join(project, 'dist') });
      await expectEverythingWorks(`${server.origin}/app/`, 'webgpu').finally(server.close);
    });
  });
});

describe('the package, installed from a git URL', () => {
  it('is built, and works in a plain page', async () => {
    const project = await projectWith(await gitUrl());
    await command(project, [
      'node',
      '--input-type=module',
      '--eval',
      `import { SceneView } from 'diorama-elements'`,
    ]);
    await expectStandaloneWorks(project, 'webgl');
  });
});
