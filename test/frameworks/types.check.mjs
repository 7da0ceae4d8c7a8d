import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tagsOf } from '../../scripts/generate/tags-of.mjs';
import { readJson } from '../../scripts/lib/files.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { command } from '../package/support/commands.mjs';
import { workspace } from './workspace.mjs';

const CHECKERS = {
  react: { checker: 'typescript/bin/tsc', fixture: 'types.tsx' },
  vue: { checker: 'vue-tsc/bin/vue-tsc.js', fixture: 'Types.vue' },
};

/** Every tag with each of its defaults written out, which its types must accept. */
function allDefaults() {
  const tags = tagsOf(readJson(join(root, 'custom-elements.json'))).map(({ tagName, attributes }) => {
    const given = attributes.filter((attribute) => attribute.default !== undefined);
    return `<${tagName} ${given.map((attribute) => `${attribute.name}="${attribute.default}"`).join(' ')} />`;
  });
  return tags.join('\n');
}

describe('the types', () => {
  for (const [framework, { checker, fixture }] of Object.entries(CHECKERS)) {
    it(`accept the ${framework} app and right values, and refuse each wrong one`, async () => {
      const app = join(await workspace(), framework);
      const source = join(root, 'test/frameworks/fixtures', fixture);
      cpSync(source, join(app, fixture));
      if (framework === 'vue')
        writeFileSync(join(app, 'Defaults.vue'), `<template>${allDefaults()}</template>`);
      else writeFileSync(join(app, 'defaults.tsx'), `export const all = <>${allDefaults()}</>;`);

      const report = await command(app, ['node', join(root, 'node_modules', checker)], { mayFail: true });
      const refused = [...report.matchAll(/^(\S+)\((\d+),\d+\): error/gm)].map(
        ([, file, line]) => `${file}:${line}`,
      );
      const wrong = readFileSync(source, 'utf8')
        .split('\n')
        .flatMap((line, index) => (/(\/\/|<!--) wrong/.test(line) ? `${fixture}:${index + 1}` : []));
      expect(wrong.length).to.be.above(10);
      expect([...new Set(refused)], report).to.eql(wrong);
    });
  }
});
