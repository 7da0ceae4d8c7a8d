import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { assertNothingLost, lostFromData, lostFromSurface } from './support/compare.mjs';
import { meaningOf } from './support/model-meaning.mjs';
import { readSurface } from './support/read-surface.mjs';
import { fromSnapshot } from './support/snapshot.mjs';

const FIXTURES = new URL('fixtures/', import.meta.url);

describe('the built package', () => {
  let surface, parseMtl, parseObj, writeMtl, writeObj;

  before(async function () {
    this.timeout(300_000);
    surface = await readSurface();
    ({ parseMtl, parseObj, writeMtl, writeObj } = await import('diorama-elements/obj'));
  });

  it('has a recorded release to be held to', () => {
    expect(readdirSync(FIXTURES)).to.not.be.empty;
  });

  for (const release of readdirSync(FIXTURES)) {
    const read = (name: string) => readFileSync(new URL(`${release}/${name}`, FIXTURES), 'utf8');
    const expectStoredMeaning = (obj: string, mtl: string) => {
      const [model, library] = [parseObj(obj), parseMtl(mtl)];
      expect([...model.warnings, ...library.warnings]).to.eql([]);
      assertNothingLost(lostFromData(JSON.parse(read('model.json')), meaningOf(model, library), 'model'));
    };

    it(`offers all that ${release} offered`, () => {
      assertNothingLost(lostFromSurface(fromSnapshot(JSON.parse(read('surface.json'))), surface));
    });

    it(`reads the OBJ and MTL that ${release} wrote`, () => {
      expectStoredMeaning(read('model.obj'), read('model.mtl'));
    });

    it(`loses nothing when it writes the OBJ and MTL of ${release} again`, () => {
      expectStoredMeaning(writeObj(parseObj(read('model.obj'))), writeMtl(parseMtl(read('model.mtl'))));
    });
  }
});
