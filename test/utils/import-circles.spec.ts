import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { root } from '../../scripts/lib/run.mjs';

const source = join(root, 'src');
const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('.ts'),
);

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(source, file), 'utf8'));
  return importedFiles
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')))
    .filter((imported) => files.includes(imported));
}

describe('the modules of the source', () => {
  it('import each other in no circle, counting types and dynamic imports', () => {
    const done = new Set();
    const circles = [];
    const visit = (file, path) => {
      if (path.includes(file))
        return void circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
      if (done.has(file)) return;
      for (const imported of importsOf(file)) visit(imported, [...path, file]);
      done.add(file);
    };
    visit('index.ts', []);
    expect(done.size, 'modules reached from the index').to.be.above(250);
    for (const file of files) visit(file, []);
    expect(circles).to.eql([]);
  });
});
