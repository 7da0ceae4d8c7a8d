import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { build, createServer } from 'vite';
import { root as repository } from '../../scripts/lib/run.mjs';
import { diorama } from '../../src/integrations/vite/index.js';
import { parseObj } from '../../src/obj/index.js';
import { square } from '../obj/samples.js';
import { project, solidPng } from './vite-project.js';

const OBJ = `mtllib Lib\\m.mtl\no "Quoted" \${name}\nusemtl Oak\n${square(612345.25)}usemtl Gone\nl 1 2\nf 1 2 9`;

describe('?mesh imports', () => {
  let app;
  before(() => {
    app = project({
      'main.js': 'export { default } from "./models/a.obj?mesh";',
      'models/a.obj': OBJ,
      'models/lib/m.mtl':
        'newmtl Oak\nKd 1 0.5 0\nmap_Kd C:\\Art\\OAK.png\nbump no #1.png\nnewmtl Gone\nmap_Kd gone.png',
      'models/lib/oak.png': solidPng(255, 0, 0),
      'models/lib/no #1.png': solidPng(0, 255, 0),
      'page.obj': '<!doctype html>',
      'typed.ts': `import mesh from './models/a.obj?mesh';
        export const positions: Float32Array = mesh.objects[0].positions;
        export const count: number = mesh.materials.size;
        export const wrong: string = mesh.origin;`,
    });
  });
  after(() => app.remove());

  async function bundle(entry, options = {}) {
    const warnings = [];
    const rolldownOptions = { onwarn: ({ message }) => warnings.push(message) };
    const [{ output }] = await build({
      root: app.root,
      configFile: false,
      logLevel: 'silent',
      plugins: [diorama(options)],
      build: { write: false, lib: { entry, formats: ['es'] }, rolldownOptions },
    });
    return { code: output[0].code, warnings };
  }

  it('builds to the parsed model with its materials and textures, and no text to parse', async () => {
    const { code, warnings } = await bundle('main.js');
    const { materials, ...model } = (await import(`data:text/javascript,${encodeURIComponent(code)}`))
      .default;
    expect(model).to.eql(parseObj(OBJ));
    expect(code).not.to.match(/usemtl|import\.meta\.hot/);
    const { diffuse, maps } = materials.get('Oak');
    expect(diffuse).to.eql([1, 0.5, 0]);
    for (const [map, file] of [
      [maps.diffuse, 'oak.png'],
      [maps.bump, 'no #1.png'],
    ])
      expect(Buffer.from(await (await fetch(map.url)).arrayBuffer())).to.eql(
        readFileSync(join(app.root, 'models/lib', file)),
      );
    expect(warnings)
      .to.have.length(2)
      .and.to.match(/a\.obj, line 15.*no texture "gone.png"/);
  });

  it('fails the build with the file and the cause', async () => {
    const failure = (...args) => bundle(...args).then(() => 'built', String);
    app.save('bad.js', 'import "./page.obj?mesh";');
    expect(await failure('bad.js')).to.match(/page\.obj: the file is an HTML page/);
    expect(await failure('main.js', { maxFaceCorners: 3 })).to.match(/a\.obj: .*maxFaceCorners/);
  });

  it('serves no model from outside the folders that the dev server allows', async () => {
    const server = await createServer({
      root: join(app.root, 'models/lib'),
      configFile: false,
      logLevel: 'silent',
      plugins: [diorama()],
      server: { middlewareMode: true, ws: false, watch: null, fs: { allow: ['.'] } },
    });
    try {
      expect(await server.transformRequest(`/@fs${app.root}/models/a.obj?mesh`).catch(String)).to.contain(
        'server.fs.allow',
      );
    } finally {
      await server.close();
    }
  });

  it('is typed', () => {
    const files = [join(app.root, 'typed.ts'), join(repository, 'src/integrations/vite/mesh-types.ts')];
    const program = ts.createProgram(files, {
      strict: true,
      types: [],
      lib: ['lib.es2022.d.ts'],
      module: ts.ModuleKind.Preserve,
    });
    const errors = program.getSemanticDiagnostics(program.getSourceFile(files[0]));
    expect(errors.map(({ file, start }) => file.text.slice(start, start + 5))).to.eql(['wrong']);
  });
});
