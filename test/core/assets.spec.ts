import { expect } from 'chai';
import fc from 'fast-check';
import { decodeText } from '../../src/utils/decode-text.js';
import { LoadProgress } from '../../src/core/assets/load-progress.js';
import { sizedSvg } from '../../src/core/assets/svg.js';

describe('decodeText', () => {
  it('keeps the UTF-8 around a stray byte', () => {
    const bytes = Buffer.concat([
      Buffer.from('-- 20'),
      Buffer.from([0xb0]),
      Buffer.from('\nprint("Привет")'),
    ]);
    expect(decodeText(bytes)).to.equal('-- 20°\nprint("Привет")');
  });

  it('reads Latin-1 as that throughout, though two of its letters may look like UTF-8', () => {
    expect(decodeText(Buffer.from('Größe für Ã©', 'latin1'))).to.equal('Größe für Ã©');
  });
});

describe('LoadProgress', () => {
  it('follows the bytes of one file, and ends at 1', () => {
    const progress = new LoadProgress();
    expect([25, 50].map((loaded) => progress.update('a', loaded, 100).fraction)).to.eql([0.25, 0.5]);
    expect(progress.update('a', 100, 100)).to.equal(undefined);
    expect(progress.finish()).to.eql({ loaded: 100, total: 100, fraction: 1 });
  });

  it('never falls, whatever files turn up and whatever sizes they claim', () => {
    const chunk = fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 50 }));
    const sizes = fc.array(fc.nat(200), { minLength: 4, maxLength: 4 });
    const property = fc.property(fc.array(chunk, { maxLength: 30 }), sizes, (chunks, totals) => {
      const progress = new LoadProgress();
      const loaded = [0, 0, 0, 0];
      let last = 0;
      for (const [file, bytes] of chunks) {
        const { fraction = last } =
          progress.update(String(file), (loaded[file] += bytes), totals[file]) ?? {};
        expect(fraction).to.be.within(last, 1);
        last = fraction;
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('sizedSvg', () => {
  const SIZES = {
    'viewBox="0 0 20 10"': [1024, 512],
    "viewBox='0,0,10,40' width='100%' height='100%'": [256, 1024],
    'viewBox="0 0 20 10" width="64"': [64, 32],
    'viewBox="0 0 20 10" height="1in" width="auto"': [192, 96],
    'viewBox="0 0 20 10" stroke-width="3" data-note="a > b"': [1024, 512],
    'width="40000" height="20000"': [8192, 4096],
    '': [300, 150],
  };
  for (const [attributes, [width, height]] of Object.entries(SIZES)) {
    it(`gives <svg ${attributes}> ${width} by ${height} px`, () => {
      const text = sizedSvg(Buffer.from(`<!-- <svg width="1" height="1"> --><svg ${attributes}><g/></svg>`));
      const root = text.split('-->')[1];
      expect(root.match(/ (width|height)=\S+?["']/g).join('')).to.equal(
        ` width="${width}" height="${height}"`,
      );
      expect(root).to.match(/><g\/><\/svg>$/);
    });
  }

  it('keeps all of an SVG that it makes smaller', () => {
    expect(sizedSvg(Buffer.from('<svg width="40000" height="20"></svg>'))).to.include(
      'viewBox="0 0 40000 20"',
    );
  });

  it('leaves an SVG with a size as it is', () => {
    const bytes = Buffer.from('<svg width="2cm" height="30"/>');
    expect(sizedSvg(bytes)).to.equal(bytes);
  });
});
