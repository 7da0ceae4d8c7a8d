import '../support/small-gpu.js';
import { DataTexture, Mesh, MeshPhysicalMaterial, PlaneGeometry, Texture } from 'three/webgpu';
import {
  CompressedTexture,
  MeshBasicMaterial,
  RGBA_ETC2_EAC_Format,
  RGBA_S3TC_DXT1_Format,
} from 'three/webgpu';
import '../../src/index.js';
import { CAMERA, glb, oneSquare, pixelOf } from '../gltf/models.js';
import {
  backend,
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  mountView,
  picture,
  png,
  rejection,
  serve,
  takeLogs,
} from '../support/index.js';

const LIMIT = backend === 'webgpu' ? 8192 : 4096;
// The short side is long enough to keep its two halves at the small mip levels that the long one needs.
const [HUGE, SHORT] = [9000, 1024];
const QUARTERS = [
  ['red', 'lime'],
  ['blue', 'red'],
];

function quarters(width, height) {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  QUARTERS.flat().forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect(((i % 2) * width) / 2, ((i >> 1) * height) / 2, width / 2, height / 2);
  });
  return canvas;
}

/** The colours of the four quarters of a square of side 2, row by row. */
async function quartersOf(view) {
  const shot = await picture(view);
  const letter = (pixel) => (isRed(pixel) ? 'r' : isGreen(pixel) ? 'g' : isBlue(pixel) ? 'b' : `[${pixel}]`);
  return [0.5, -0.5].flatMap((y) => [-0.5, 0.5].map((x) => letter(shot.at(...pixelOf(x, y))))).join('');
}

async function viewOfMaterial(material, content = '', attributes = '') {
  const view = await mountView(`${CAMERA}<scene-group></scene-group>${content}`, attributes);
  const mesh = Object.assign(new Mesh(new PlaneGeometry(2, 2), material), {
    name: 'Sheet',
    receiveShadow: true,
  });
  view.querySelector('scene-group').object3D.add(mesh);
  view.invalidate();
  return view;
}

describe('an image that is larger than the GPU takes', () => {
  for (const [shape, size] of Object.entries({ wide: [HUGE, SHORT], tall: [SHORT, HUGE] })) {
    it(`is shrunk on every tag, when ${shape}`, async () => {
      const files = await serve({
        'a.png': await quarters(...size).convertToBlob(),
        'a.glb': glb(oneSquare({ unlit: true, texture: { uri: 'a.png' } })),
        'a.obj':
          'mtllib a.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4',
        'a.mtl': 'newmtl a\nKd 1 1 1\nmap_Kd a.png',
      });
      for (const markup of [
        `<shape-mesh scale="2" texture="${files.url('a.png')}"></shape-mesh>`,
        `<scene-sprite size="2 2" src="${files.url('a.png')}"></scene-sprite>`,
        `<gltf-scene scale="2" src="${files.url('a.glb')}"></gltf-scene>`,
        `<obj-mesh src="${files.url('a.obj')}"></obj-mesh>`,
      ]) {
        expect(await quartersOf(await mountView(CAMERA + markup)), markup).to.equal('rgbr');
      }
    });
  }

  it("is shrunk in a page's own texture, which keeps its image", async () => {
    const canvas = quarters(HUGE, SHORT);
    const { data } = canvas.getContext('2d').getImageData(0, 0, HUGE, SHORT);
    const pixels = Object.assign(new DataTexture(new Uint8Array(data), HUGE, SHORT), { flipY: true });
    for (const map of [new Texture(canvas), pixels]) {
      map.needsUpdate = true;
      expect(await quartersOf(await viewOfMaterial(new MeshBasicMaterial({ map })))).to.equal('rgbr');
      expect(map.image.width).to.equal(HUGE);
    }
  });

  it('starts at a smaller level when it is compressed, and is named when it has none', async () => {
    // One block of 4 by 4 red pixels.
    const [format, block] =
      backend === 'webgpu'
        ? [RGBA_S3TC_DXT1_Format, [0, 0xf8, 0, 0xf8, 0, 0, 0, 0]]
        : [RGBA_ETC2_EAC_Format, [255, 0, 0, 0, 0, 0, 0, 0, 0xff, 0, 0, 0, 0, 0, 0, 0]];
    const level = (width, height) => {
      const data = Uint8Array.from(
        { length: ((width * height) / 16) * block.length },
        (_, i) => block[i % block.length],
      );
      return { data, width, height };
    };
    const viewOf = (...levels) => {
      const map = Object.assign(new CompressedTexture(levels, 2 * LIMIT, 8, format), { needsUpdate: true });
      return viewOfMaterial(new MeshBasicMaterial({ map }));
    };
    expect(await quartersOf(await viewOf(level(2 * LIMIT, 8), level(LIMIT, 4)))).to.equal('rrrr');
    expect((await picture(await viewOf(level(2 * LIMIT, 8)))).count(isDrawn)).to.equal(0);
    expect(takeLogs()).to.eql([
      `<scene-group> cannot draw "Sheet", and leaves it out: a compressed image of ${2 * LIMIT} x 8 pixels is too large for this GPU.`,
    ]);
  });

  it('is shrunk as a background', async () => {
    const half = (rgbe) => Array(HUGE).fill(rgbe).flat();
    const pixels = Uint8Array.from([...half([0, 0, 128, 129]), ...half([128, 0, 0, 129])]);
    const file = new Blob([`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${HUGE} +X 2\n`, pixels]);
    const sky = (await serve({ 'sky.hdr': file })).url('sky.hdr');
    const camera = '<orbit-camera pitch="0" fov="90"></orbit-camera>';
    const shot = await picture(await mountView(camera, `environment="${sky}" background="environment"`));
    expect(shot.at(48, 10)).to.satisfy(isBlue);
    expect(shot.at(48, 86)).to.satisfy(isRed);
  });
});

describe('a picture that is larger than the GPU draws', () => {
  it('has fewer pixels in a view, and is refused by toBlob()', async () => {
    const view = await mountView(
      `${CAMERA}<shape-mesh color="red" scale="2"></shape-mesh>`,
      'style="width: 9000px; height: 20px"',
    );
    expect(view.shadowRoot.querySelector('canvas').width).to.equal(LIMIT);
    expect((await picture(view, { width: 96, height: 96 })).at()).to.satisfy(isRed);
    expect((await rejection(view.toBlob())).message).to.contain(`1 to ${LIMIT} pixels`);
  });
});

describe('more lights than the GPU has room for', () => {
  const spots = (count, intensity) =>
    Array.from(
      { length: count },
      (_, i) => `<scene-light type="spot" intensity="${intensity}" position="${i / 100} 0 4"></scene-light>`,
    ).join('');

  it('all shine, and the most important ones cast shadows, with one warning', async () => {
    const white = (await serve({ 'a.png': await png([['white']]) })).url('a.png');
    const view = await mountView(
      `${CAMERA}<shape-mesh scale="6 6 0.1" texture="${white}"></shape-mesh>
      <shape-mesh position="0 0 1" scale="0.5"></shape-mesh>${spots(17, 0.005)}
      <scene-light id="sun" position="2 0 1"></scene-light>`,
      'shadows environment="none"',
    );
    const shot = await picture(view);
    const [shaded, lit] = [-2, 2].map((x) => shot.at(...pixelOf(x))[0]);
    expect(lit).to.be.above(100);
    expect(shaded).to.be.below(lit / 2);
    expect(shot.at(...pixelOf(-1.2))[0], 'the light of the spots in the shadow').to.be.above(10);
    expect(takeLogs()).to.eql([
      "<scene-view> has 18 lights that cast shadows, which is more than this GPU has room for beside the scene's textures. The most important ones cast, and the others only shine.",
    ]);

    const casting = () =>
      [...view.querySelectorAll('scene-light')].map((tag) => tag.object3D.children[0].castShadow);
    const before = casting();
    expect(before.filter(Boolean)).to.have.length(14);
    view.querySelectorAll('scene-light')[16].intensity = 0.007;
    await view.settled();
    expect(casting(), 'a light that flickers changes nothing').to.eql(before);
  });
});

describe('a material with more maps than a shader can read', () => {
  const MAPS = `map emissiveMap roughnessMap metalnessMap normalMap aoMap clearcoatMap clearcoatRoughnessMap
    clearcoatNormalMap sheenColorMap sheenRoughnessMap iridescenceMap iridescenceThicknessMap specularIntensityMap
    specularColorMap anisotropyMap lightMap`.split(/\s+/);
  const flat = (...rgb) => Object.assign(new DataTexture(Uint8Array.of(...rgb, 255)), { needsUpdate: true });

  it('is drawn without the least of them, says so once, and still follows changes', async () => {
    const maps = Object.fromEntries(
      MAPS.map((name) => [name, /normal/i.test(name) ? flat(128, 128, 255) : flat(255, 255, 255)]),
    );
    const layers = {
      clearcoat: 0.01,
      sheen: 0.01,
      iridescence: 0.01,
      anisotropy: 0.01,
      lightMapIntensity: 0,
    };
    const material = new MeshPhysicalMaterial({ ...maps, ...layers, color: 'red' });
    const view = await viewOfMaterial(material, '', 'shadows');
    expect((await picture(view)).at()).to.satisfy(isRed);
    expect(takeLogs()).to.eql([
      '<scene-group> draws "Sheet" without its iridescenceThicknessMap, sheenRoughnessMap, because this GPU cannot read so many textures at once.',
    ]);
    expect(MAPS.filter((name) => material[name] !== maps[name])).to.eql([]);

    material.color.set('blue');
    view.invalidate();
    const shot = await picture(view);
    expect(shot.at()).to.satisfy(isBlue);
    expectClose(shot.count(isDrawn), 32 * 32, 8);
  });
});
