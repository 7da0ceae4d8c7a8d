import '../support/small-gpu.js';
import { CAMERA, glb, GREEN, pixelOf, RED, slide, square } from '../gltf/models.js';
import { square as objSquare } from '../obj/samples.js';
import { expect, hueOf, mountView, needs, png, screenshot, serve } from '../support/index.js';
import { COMPUTE, everyTag } from './every-tag.js';

const definedTags = [];
const { define } = CustomElementRegistry.prototype;
CustomElementRegistry.prototype.define = function (name, ...rest) {
  definedTags.push(name);
  define.call(this, name, ...rest);
};
await import('../../src/index.js');

const LEFT = { name: 'Left', mesh: [square(RED, -2)] };
const files = await serve({
  'flag.png': await png([['red', 'lime', 'blue']], 16),
  'pair.obj': `mtllib pair.mtl\no Left\nusemtl Red\n${objSquare(-2, 0.5)}o Right\nusemtl Flag\n${objSquare(2, 0.5)}`,
  'green.cube': `LUT_3D_SIZE 2\n${'0 1 0\n'.repeat(8)}`,
  'pair.mtl': 'newmtl Red\nKd 1 0 0\nnewmtl Flag\nmap_Kd flag.png',
  'pair.glb': glb({
    nodes: [LEFT, { name: 'Right', mesh: [square(GREEN, 2)] }],
    animations: [slide('Closer', LEFT, [2, 0, 0])],
  }),
});

const box = (color, x = 0) => `<shape-mesh color="${color}" position="${x} 0 0"></shape-mesh>`;
const model = (content = '') => `<gltf-scene src="${files.url('pair.glb')}">${content}</gltf-scene>`;
const grid = (content = '') =>
  `<grid-view cells="5 1" rotation="90 0 0" color="blue" line-width="0">${content}</grid-view>`;
const particle = (content = '') =>
  `<particle-effect burst="1" rate="0" lifetime="9" speed="0" size="1.5" color="lime">${content}</particle-effect>`;

/** A field that does not weaken takes a particle 2 units to the right in one second. */
const PULL = '<particle-force position="100 0 0" exponent="0" strength="4"></particle-force>';

const MOVE_WGSL = `
  @group(0) @binding(0) var<storage, read> before: array<vec4f>;
  @group(0) @binding(1) var<storage, read_write> after: array<vec4f>;
  @compute @workgroup_size(1) fn main() { after[0] = vec4f(min(before[0].x + 1, 2), 0, 0, 1); }`;

/**
 * Each is a scene and the hues that it shows after one second, 2 units to the left, in the middle, and 2 units
 * to the right. Without any one of its tags, the hues would differ.
 */
const SCENES = [
  {
    tags: ['scene-view', 'orbit-camera', 'shape-mesh'],
    markup: box('red', -2) + box('blue', 2),
    hues: 'r-b',
  },
  {
    tags: ['ortho-camera'],
    camera: '<ortho-camera center="2 0" zoom="16"></ortho-camera>',
    markup: box('red'),
    hues: 'r--',
  },
  {
    tags: ['scene-camera'],
    camera: '<scene-camera position="2 0 7"></scene-camera>',
    markup: box('red'),
    hues: 'r--',
  },
  {
    tags: ['map-camera'],
    camera: '<map-camera look-at="-2 0 0" near-offset="0 1 7"></map-camera>',
    markup: box('red'),
    hues: '--r',
  },
  { tags: ['scene-group'], markup: `<scene-group position="2 0 0">${box('red')}</scene-group>`, hues: '--r' },
  {
    tags: ['scene-light'],
    attributes: 'environment="none" shadows',
    markup: `${box('white')}<scene-light type="spot" position="0 0 3" color="lime"></scene-light>`,
    hues: '-g-',
  },
  {
    tags: ['scene-sprite'],
    markup: `<scene-sprite src="${files.url('flag.png')}" size="6"></scene-sprite>`,
    hues: 'rgb',
  },
  {
    tags: ['scene-label'],
    markup: `<scene-label position="2 0 0"><div style="padding: 8px; background: blue"></div></scene-label>`,
    hues: '--b',
  },
  {
    tags: ['scene-text'],
    markup: '<scene-text position="2 0 0" size="4" font="bold sans-serif" color="lime">I</scene-text>',
    hues: '--g',
  },
  {
    tags: ['grid-view', 'grid-cell'],
    markup: grid('<grid-cell cell="0 0" color="red"></grid-cell>'),
    hues: 'rbb',
  },
  {
    tags: ['ground-shadow'],
    attributes: 'ambient-occlusion',
    // The shadow stands upright, between the camera and a red wall, and its caster is out of the camera's range.
    markup: `<shape-mesh unlit color="#a00" position="0 0 -2" scale="6 1 0.1" no-shadow></shape-mesh>
      <shape-mesh position="0 0 -12" scale="2"></shape-mesh>
      <ground-shadow position="0 0 0" rotation="90 0 0" opacity="1" softness="0"></ground-shadow>`,
    hues: 'r?r',
  },
  {
    tags: ['scene-fog'],
    markup: `${box('red')}<scene-fog color="blue" far="1"></scene-fog>`,
    hues: '-b-',
  },
  {
    tags: ['post-effect'],
    markup: `${box('red')}<post-effect type="lut" src="${files.url('green.cube')}"></post-effect>`,
    hues: 'ggg',
  },
  {
    tags: ['scene-line'],
    markup: '<scene-line points="-0.5 0 0; 3 0 0" color="red" width="6" arrow="end"></scene-line>',
    hues: '-rr',
  },
  {
    tags: ['mesh-instances'],
    markup: `<mesh-instances positions="-2 0 0; 2 0 0" colors="1 0 0; 0 0 1">${box('white')}</mesh-instances>`,
    hues: 'r-b',
  },
  { tags: ['obj-mesh'], markup: `<obj-mesh src="${files.url('pair.obj')}"></obj-mesh>`, hues: 'r-g' },
  { tags: ['gltf-scene'], markup: model(), hues: 'r-g' },
  { tags: ['scene-node'], markup: model('<scene-node name="Left" color="blue"></scene-node>'), hues: 'b-g' },
  {
    tags: ['scene-hook'],
    markup: model(
      '<scene-hook match="R*"><template><scene-node color="blue"></scene-node></template></scene-hook>',
    ),
    hues: 'r-b',
  },
  { tags: ['animation-clip'], markup: model('<animation-clip name="Closer"></animation-clip>'), hues: '-rg' },
  { tags: ['mesh-material'], markup: model('<mesh-material color="blue"></mesh-material>'), hues: 'b-b' },
  {
    tags: ['scene-animation'],
    markup:
      '<shape-mesh color="red"><scene-animation attribute="position" to="2 0 0"></scene-animation></shape-mesh>',
    hues: '--r',
  },
  { tags: ['particle-effect'], markup: particle(), hues: '-g-' },
  { tags: ['particle-force'], markup: particle(PULL), hues: '--g' },
  {
    tags: ['particle-collider'],
    markup: particle(
      `${PULL}<particle-collider position="0.1 0 0" rotation="0 0 90" bounce="0"></particle-collider>`,
    ),
    hues: '-g-',
  },
  {
    tags: ['entity-script'],
    markup: `<shape-mesh color="red"><entity-script><script type="text/lua">
      function on_start() entity:set('color', 'blue') end</script></entity-script></shape-mesh>`,
    hues: '-b-',
  },
  {
    tags: ['compute-worker', 'compute-buffer', 'compute-pass', 'compute-swap', 'compute-instances'],
    needsWebGpu: true,
    markup: `<compute-worker id="worker">
        <compute-buffer name="before" kind="storage" initial="-2 0 0 1"></compute-buffer>
        <compute-buffer name="after" kind="storage" initial="-2 0 0 1"></compute-buffer>
        <compute-pass count="1"><script type="text/wgsl">${MOVE_WGSL}</script></compute-pass>
        <compute-swap buffers="before after"></compute-swap>
      </compute-worker>
      <compute-instances worker="worker" buffer="before">${box('red')}</compute-instances>`,
    hues: '--r',
  },
];

const isBlack = (pixel) => Math.max(...pixel.slice(0, 3)) < 8;

describe('on a small GPU', () => {
  it('every tag has a scene here, and a use in the tests that hold for all tags', () => {
    expect(SCENES.flatMap(({ tags }) => tags)).to.have.members(definedTags);
    const shared = `<scene-view>${CAMERA}${Object.values(everyTag(''))}${COMPUTE}`;
    expect(definedTags.filter((tag) => !shared.includes(`<${tag}`))).to.eql([]);
  });

  for (const { tags, camera = CAMERA, attributes = '', markup, hues, needsWebGpu } of SCENES) {
    it(`draws ${tags.join(', ')}`, async () => {
      if (needsWebGpu) needs('WebGPU');
      const view = await mountView(camera + markup, `background="black" ${attributes}`);
      for (const tag of tags) expect(view.parentNode.querySelector(tag), tag).to.exist;
      await view.step(0.1, 10);
      await view.settled();
      const shot = await screenshot(view);
      const pixels = [-2, 0, 2].map((x) => shot.at(...pixelOf(x)));
      expect(pixels.map((pixel) => (isBlack(pixel) ? '-' : hueOf(pixel))).join('')).to.equal(hues);
    });
  }
});
