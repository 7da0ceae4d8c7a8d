import '../../src/index.js';
import { EXRExporter } from 'three/addons/exporters/EXRExporter.js';
import { DataTexture, FloatType, RGBAFormat } from 'three/webgpu';
import { jpeg, withSegment } from '../support/images.js';
import { expect, expectClose, hueOf, mountView, picture, png, serve, takeLogs } from '../support/index.js';

const CAMERA = '<orbit-camera center="0 0 0" distance="4" yaw="0" pitch="0" fov="60"></orbit-camera>';
const BALL = '<shape-mesh shape="sphere" scale="2" roughness="1"></shape-mesh>';
const NO_LIGHT = '<scene-light intensity="0"></scene-light>';
const SMALL = 'style="width: 48px; height: 48px" background="environment"';

/** The decoders are what is tested, and filtering each image would take a software GPU seconds. */
async function decoded(bytes) {
  const { decodePanorama } = await import('../../src/render/lighting/panorama-formats.js');
  const { DataUtils } = await import('three/webgpu');
  const { image, flipY } = await decodePanorama(bytes, { defer() {} });
  const row = (y) =>
    [0, 1, 2].map((channel) => DataUtils.fromHalfFloat(image.data[(y * image.width + 4) * 4 + channel]));
  return flipY
    ? { top: row(1), bottom: row(image.height - 2) }
    : { top: row(image.height - 2), bottom: row(1) };
}

describe('the environment of a <scene-view>', () => {
  it('can be a day, a sunset or a night, each with a sun of its own', async () => {
    const view = await mountView(CAMERA + BALL, SMALL);
    const shots = {};
    for (view.environment of ['day', 'sunset', 'night']) shots[view.environment] = await picture(view);
    const [[dayRed, , dayBlue], [duskRed, , duskBlue]] = [shots.day.at(2, 2), shots.sunset.at(18, 22)];
    expect(dayBlue, 'the sky by day').to.be.above(Math.max(180, dayRed));
    expect(duskRed, 'the ball at sunset').to.be.above(duskBlue + 25);
    expect(shots.night.at()[1], 'the ball at night').to.be.within(30, shots.day.at()[1] - 80);

    view.environmentIntensity = 0;
    expect((await picture(view)).at()).to.eql([0, 0, 0, 255]);
  });

  it('can be an ordinary image, which turns, dims and blurs as background and as light', async () => {
    // The middle of a panorama is toward +X, and its left half is in front of this camera.
    const files = await serve({
      room: await png(
        [
          ['red', 'red', 'blue', 'blue'],
          ['red', 'red', 'blue', 'blue'],
        ],
        16,
      ),
    });
    const view = await mountView(CAMERA + BALL + NO_LIGHT, `${SMALL} environment="${files.url('room')}"`);
    const hues = async () => {
      const shot = await picture(view);
      return [shot.at(2, 2), shot.at()].map(hueOf).join('');
    };
    expect(await hues(), 'the wall behind, and the ball lit from the front').to.equal('rb');
    view.environmentRotation = 180;
    expect(await hues()).to.equal('br');

    Object.assign(view, { environmentRotation: 90, environmentIntensity: 0.5, toneMapping: 'none' });
    const sharp = await picture(view);
    expectClose(sharp.at(20, 2), [188, 0, 0], 3, 'what was in front, now to the left');
    view.backgroundBlur = 0.8;
    expect((await picture(view)).at(20, 2)[2], 'blue from the other half').to.be.above(80);
  });

  it('reads an .exr the right way up, with light beyond white and no infinities', async () => {
    const rows = [
      [0, 3, 0, 1],
      [0, 3, 0, 1],
      [Infinity, 0, 5, 1],
      [Infinity, 0, 5, 1],
    ];
    const floats = Float32Array.from(rows.flatMap((color) => Array(8).fill(color).flat()));
    const file = await new EXRExporter().parse(new DataTexture(floats, 8, 4, RGBAFormat, FloatType), {
      type: FloatType,
    });
    expect(await decoded(file)).to.eql({ top: [65504, 0, 5], bottom: [0, 3, 0] });
  });

  it("applies an Ultra HDR image's gain map, from XMP or ISO metadata", async () => {
    const [base, map] = [await jpeg([['#bcbcbc'], ['#bcbcbc']]), await jpeg([['white'], ['black']])];
    const xmp =
      'http://ns.adobe.com/xap/1.0/\0<rdf:Description hdrgm:GainMapMax="3" hdrgm:OffsetSDR="0" hdrgm:OffsetHDR="0"/>';
    const fractions = [0, 3, 0, 3, 1, 0, 0].flatMap((value) => [0, 0, 0, value, 0, 0, 0, 1]);
    const iso = ['urn:iso:std:iso:ts:21496:-1\0', [0, 0, 0, 0, 0x40], fractions];
    for (const described of [withSegment(map, 0xe1, xmp), withSegment(map, 0xe2, ...iso)]) {
      const { top, bottom } = await decoded(Uint8Array.from([...base, ...described]));
      expectClose([top[0], bottom[0]], [4, 0.5], 0.1);
    }
  });

  it('names a damaged file', async () => {
    const files = await serve({ 'a.exr': Uint8Array.of(0x76, 0x2f, 0x31, 0x01, 2, 0), 'b.png': 'no image' });
    const view = await mountView(CAMERA, `${SMALL} environment="${files.url('a.exr')}"`);
    expect(takeLogs().join()).to.include('the .exr image is damaged').and.include('studio');
    view.environment = files.url('b.png');
    await view.settled();
    expect(takeLogs().join()).to.include('b.png: the file is not an .hdr or .exr image');
  });
});
