import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { decodeDraco } from '../../src/utils/decoders/draco-decode.js';
import { decodeKtx2 } from '../../src/utils/decoders/ktx2-decode.js';
import { commonFormats } from '../../src/utils/decoders/ktx2.js';
import { dracoSquare, halvedKtx2Image, ktx2Image, SQUARE } from './compressed-models.js';

const vendor = (name) => new URL(`../../src/utils/vendor/${name}`, import.meta.url);
const failure = (promise) =>
  promise.then(
    () => expect.fail('Expected a rejection.'),
    ({ message }) => message,
  );

describe('the Draco decoder', () => {
  const decode = (bytes, ids = { position: 0, color: 1 }) =>
    decodeDraco(
      { bytes: bytes.buffer, ids, types: { color: 'Uint8Array' } },
      readFileSync(vendor('draco_decoder.wasm')),
    );

  it('gives indices and attributes, padded to 4 bytes', async () => {
    const { index, attributes } = await decode(dracoSquare());
    expect([...index]).to.eql([...SQUARE.indices]);
    expect([...attributes[0].values]).to.eql(SQUARE.POSITION);
    expect(attributes[1]).to.include({ itemSize: 3, stride: 4 });
    expect([...attributes[1].values.subarray(0, 8)]).to.eql([0, 255, 0, 0, 0, 255, 0, 0]);
  });

  it('names what is wrong, and goes on working', async () => {
    expect(await failure(decode(dracoSquare().slice(0, 40)))).to.include('its Draco data is damaged');
    expect(await failure(decode(dracoSquare(), { normal: 7 }))).to.include('lacks the attribute "normal"');
    expect((await decode(dracoSquare())).index).to.have.length(6);
  });
});

describe('the KTX2 decoder', () => {
  const decode = (bytes, formats) =>
    decodeKtx2({ bytes, formats, maxSide: 4096 }, readFileSync(vendor('basis_transcoder.wasm')));

  it('gives plain pixels where no compressed format may be used', async () => {
    const { format, levels } = await decode(ktx2Image(), []);
    const at = (x, y) => [...levels[0].data.subarray((y * 8 + x) * 4).subarray(0, 4)];
    expect(format).to.equal('rgba');
    expect([at(0, 0), at(7, 0), at(0, 7)].join(' ')).to.equal('255,0,0,255 0,255,0,255 0,0,255,255');
  });

  it('picks the best compressed format, unless the image is not whole blocks', async () => {
    const { format, levels } = await decode(ktx2Image(), ['etc2', 'astc']);
    expect([format, levels[0].data.length]).to.eql(['astc', 64]);
    expect((await decode(ktx2Image(6), ['astc'])).format).to.equal('rgba');
  });

  it('starts at the first level that the GPU takes, or unpacks the smallest', async () => {
    const cases = [
      [4096, 4, 1, 'bc7 4096x4'],
      [8192, 8, 1, 'rgba 8192x8'],
      [8192, 8, 3, 'bc7 4096x4 2048x2'],
      [8, 8200, 4, 'rgba 2x2050'],
      [4100, 8, 2, 'rgba 2050x4'],
      [16, 16_384, 2, 'rgba 8x8192'],
      [16, 16_384, 3, 'bc7 4x4096'],
    ];
    for (const [width, height, count, expected] of cases) {
      const { format, levels } = await decode(halvedKtx2Image(width, height, count), ['bc7']);
      expect([format, ...levels.map((level) => `${level.width}x${level.height}`)].join(' ')).to.equal(
        expected,
      );
    }
  });

  it('uses only formats that every backend of the browser takes', () => {
    const webgpu = (...names) => new Set(names.map((name) => `texture-compression-${name}`));
    const phone = ['WEBGL_compressed_texture_astc', 'WEBGL_compressed_texture_etc'];
    expect(commonFormats(webgpu('bc'), phone)).to.eql([]);
    expect(commonFormats(webgpu('bc', 'etc2'), phone)).to.eql(['etc2']);
    expect(commonFormats(undefined, phone)).to.eql(['astc', 'etc2']);
    expect(commonFormats(webgpu('bc', 'astc'), undefined)).to.eql(['bc7']);
    expect(commonFormats(undefined, [])).to.eql([]);
    expect(commonFormats(undefined, undefined)).to.eql([]);
  });

  it('refuses a damaged image', async () => {
    expect(await failure(decode(ktx2Image().slice(0, 100), []))).to.include('KTX2 image is damaged');
  });
});

describe('the decoders', () => {
  it('start where code cannot be made from text', () => {
    const start = (script, wasm) =>
      `await (await import('${vendor(script)}')).default({ wasmBinary: fs.readFileSync(new URL('${vendor(wasm)}')) })`;
    const code = `import fs from 'node:fs';
      const [draco, basis] = [${start('draco.js', 'draco_decoder.wasm')}, ${start('basis.js', 'basis_transcoder.wasm')}];
      basis.initializeBasis();
      console.log(new draco.Mesh().num_points(), new basis.KTX2File(new Uint8Array([${ktx2Image()}])).getWidth());`;
    const flags = ['--disallow-code-generation-from-strings', '--input-type=module'];
    const { stdout, stderr } = spawnSync(process.execPath, flags, { input: code, encoding: 'utf8' });
    expect(stdout.trim(), stderr.slice(-300)).to.equal('0 8');
  });
});
