import '../../src/index.js';
import { oneSquare } from '../gltf/models.js';
import { urlOf } from '../gltf/support.js';
import { expect, mountView, picture } from '../support/index.js';

const CAMERA =
  '<orbit-camera center="0 0 0" distance="6" yaw="0" pitch="20" projection="orthographic" fov="40"></orbit-camera>';
const FLOOR = '<shape-mesh shape="plane" scale="9" color="gray" roughness="1"></shape-mesh>';
const SUN = '<scene-light position="0 5 0.01" intensity="0.6"></scene-light>';

/** Linear light, from 0 to 1. */
const lightOf = ([red]) => ((red / 255 + 0.055) / 1.055) ** 2.4;

describe('shadows', () => {
  async function stage(attributes = '', light = SUN) {
    const view = await mountView(
      `${CAMERA}${FLOOR}${light}<scene-group position="0 1.5 0"></scene-group>`,
      `shadows environment="none" tone-mapping="none" ${attributes}`,
    );
    const group = view.querySelector('scene-group');
    const bare = lightOf((await picture(view)).at());
    const shareUnder = async (markup) => {
      if (markup) group.innerHTML = markup;
      return lightOf((await picture(view)).at()) / bare;
    };
    return { view, group, shareUnder };
  }

  it('let through as much light as their caster does, evenly', async () => {
    const { view, shareUnder } = await stage();
    expect(await shareUnder('<shape-mesh></shape-mesh>'), 'solid').to.be.below(0.02);
    expect(await shareUnder('<shape-mesh opacity="0.25"></shape-mesh>'), 'a quarter').to.be.closeTo(
      0.75,
      0.04,
    );
    const shot = await picture(view);
    expect(new Set([-4, -2, 0, 1, 3].map((x) => shot.at(48 + x, 48)[0])).size, 'tones across it').to.be.below(
      3,
    );

    const pane = { doubleSided: true, extensions: { KHR_materials_transmission: { transmissionFactor: 1 } } };
    const glass = `<gltf-scene src="${await urlOf(oneSquare(pane))}" rotation="-90 0 0"></gltf-scene>`;
    expect(await shareUnder(glass), 'clear glass').to.be.within(0.75, 0.95);
  });

  it("do so in a point light's too", async () => {
    const { shareUnder } = await stage(
      '',
      '<scene-light type="point" position="0 4 0" intensity="0.8"></scene-light>',
    );
    expect(await shareUnder('<shape-mesh opacity="0.5"></shape-mesh>')).to.be.closeTo(0.5, 0.2);
  });

  it('are turned off by no-shadow on a shape, a parent or a part of a model', async () => {
    const { group, shareUnder } = await stage();
    expect(await shareUnder('<shape-mesh no-shadow></shape-mesh>')).to.be.above(0.98);
    group.firstChild.noShadow = false;
    expect(await shareUnder()).to.be.below(0.02);
    group.noShadow = true;
    expect(await shareUnder()).to.be.above(0.98);

    group.noShadow = false;
    const url = await urlOf(oneSquare({ doubleSided: true }));
    expect(
      await shareUnder(
        `<gltf-scene src="${url}" rotation="-90 0 0"><scene-node name="Square"></scene-node></gltf-scene>`,
      ),
    ).to.be.below(0.02);
    group.querySelector('scene-node').noShadow = true;
    expect(await shareUnder()).to.be.above(0.98);
  });

  it('get a wider edge with shadow-softness, and the lit floor stays clean', async () => {
    const { view, shareUnder } = await stage();
    await shareUnder('<shape-mesh scale="2 0.1 2"></shape-mesh>');
    const edgeWidth = async () => {
      const shot = await picture(view);
      const [lit] = shot.at(4, 48);
      expect(
        shot.count(([red], x, y) => y === 48 && x < 10 && red !== lit),
        'specks',
      ).to.equal(0);
      return shot.count(([red], _, y) => y === 48 && red > 10 && red < lit - 5);
    };
    expect(await edgeWidth()).to.be.below(5);
    view.shadowSoftness = 1;
    expect(await edgeWidth()).to.be.above(14);
  });
});

describe('ambient occlusion', () => {
  it('darkens a crease by its strength, and leaves open ground, unlit things and the page alone', async () => {
    const wall = (x, more) =>
      `<shape-mesh position="${x} 0.5 -0.5" scale="1.6 1 1" color="gray" ${more}></shape-mesh>`;
    const view = await mountView(
      CAMERA.replace('pitch="20"', 'pitch="40"') + FLOOR.replace('9', '4') + wall(-1, '') + wall(1, 'unlit'),
    );
    const plain = await picture(view);
    const darkening = async (strength) => {
      view.ambientOcclusion = strength;
      const shot = await picture(view);
      return [
        [26, 49],
        [26, 70],
        [70, 45],
        [2, 2],
      ].map((at) => plain.at(...at)[0] - shot.at(...at)[0]);
    };
    const [crease, ...others] = await darkening(true);
    expect(crease).to.be.above(12);
    expect(others).to.eql([0, 0, 0]);
    expect((await darkening(3))[0]).to.be.above(crease + 12);
  });
});
