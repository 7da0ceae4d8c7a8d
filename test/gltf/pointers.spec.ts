import { expect } from 'chai';
import { Texture } from 'three/webgpu';
import { FACTORS, MAPS } from '../../src/gltf/pointers/material-factors.js';
import { animated, expectNumbers, move } from './animated.js';
import { atCorners, instance } from './accessors.js';
import { Gltf, skinned, square } from './models.js';

const COLOR = '/materials/0/pbrMetallicRoughness/baseColorFactor';
const LIGHT = '/extensions/KHR_lights_punctual/lights/0';
const TARGETS = [{ POSITION: atCorners(1, 0, 0) }, { POSITION: atCorners(0, 1, 0) }];
const IMAGE = { bytes: new Uint8Array(8), mimeType: 'image/png' };

const withClip = (nodes, ...channels) => new Gltf({ nodes, animations: [{ channels }] });
const plain = (material = {}) => [{ mesh: [square(material)] }];

/** Gives a material an object at the path, and at each step on the way. */
function ensure(gltf, path) {
  if (path.startsWith('extensions/')) gltf.use(path.split('/')[1]);
  return path.split('/').reduce((owner, key) => (owner[key] ??= {}), gltf.json.materials[0]);
}

describe('KHR_animation_pointer', () => {
  // Node decodes no images.
  before(() => (globalThis.createImageBitmap = async () => ({ width: 1, height: 1, close() {} })));
  after(() => delete globalThis.createImageBitmap);

  it('moves and hides nodes, and may be required', async () => {
    const { at, object } = await animated(
      withClip(
        plain(),
        move('/nodes/0/translation', [0, 0, 0], [2, 4, 6]),
        move('/nodes/0/rotation', [0, 0, 0, 1], [0, 0, 1, 0]),
        move('/nodes/0/scale', [1, 1, 1], [3, 3, 3]),
        {
          pointer: '/nodes/0/extensions/KHR_node_visibility/visible',
          times: [0, 0.5, 1],
          values: Uint8Array.of(1, 0, 7),
          interpolation: 'STEP',
        },
      ).use('KHR_animation_pointer', true),
    );
    at(0.25);
    expectNumbers(
      [...object().position, object().rotation.z, object().scale.x],
      [0.5, 1, 1.5, Math.PI / 4, 1.5],
    );
    for (const time of [0.4, 0.9, 1]) {
      at(time);
      expect(object().visible, `visible at ${time}`).to.equal(time !== 0.9);
    }
  });

  it('moves one weight alone, and a mesh’s weights where the node has none', async () => {
    const mesh = [{ ...square(), targets: TARGETS }];
    const nodes = [{ mesh }, { mesh, weights: [0.1, 0.2] }, { mesh }];
    const { at, object } = await animated(
      withClip(
        nodes,
        { node: nodes[2], path: 'weights', times: [0], values: [0.3, 0.4] },
        move('/meshes/0/weights', [0, 0], [1, 2], { size: 1 }),
        move('/nodes/1/weights/1', [0], [4]),
      ),
    );
    at(0.5);
    expectNumbers(
      [0, 1, 2].flatMap((node) => object(node).morphTargetInfluences),
      [0.5, 1, 0.1, 2, 0.3, 0.4],
    );
  });

  it('follows cubic splines and normalized integers', async () => {
    const gltf = withClip(
      plain(),
      move('/materials/0/pbrMetallicRoughness/roughnessFactor', [0, 0, 0], [0, 1, 0], {
        size: 1,
        interpolation: 'CUBICSPLINE',
      }),
      { pointer: COLOR, size: 4, times: [0, 1], values: Uint8Array.of(0, 0, 0, 255, 255, 51, 0, 255) },
    );
    gltf.json.accessors.at(-1).normalized = true;
    const { at, material } = await animated(gltf);
    at(0.25);
    expectNumbers([material().roughness, ...material().color], [0.15625, 0.25, 0.05, 0]);
  });

  it('gives every material factor the value that the loader would give it', async () => {
    for (const [path, { size }] of FACTORS) {
      const value = [0.25, 0.5, 0.75, 0.125].slice(0, size);
      const build = (isAuthored) => {
        const gltf = withClip(
          plain({ alphaMode: 'MASK', texture: IMAGE }),
          move(`/materials/0/${path}`, value, value),
        );
        const steps = path.split('/');
        const name = steps.pop();
        const owner = steps.length > 0 ? ensure(gltf, steps.join('/')) : gltf.json.materials[0];
        if (path.includes('Texture/')) owner.index = 0;
        if (isAuthored) owner[name] = size > 1 ? value : value[0];
        return animated(gltf);
      };
      const [authored, moved] = [await build(true), await build(false)];
      const numbers = (material) =>
        JSON.stringify(
          Object.entries(material).filter(
            ([key, one]) => !/^(uuid|version|_listeners)$/.test(key) && !(one instanceof Texture),
          ),
        );
      expect(numbers(moved.material()), path).not.to.equal(numbers(authored.material()));
      const { version } = moved.material();
      moved.at(1);
      expect(numbers(moved.material()), path).to.equal(numbers(authored.material()));
      expect(moved.material().version, `${path} needs no other shader`).to.equal(version);
    }
  });

  it('gives every map the transform that the loader would give it, in one copy alone', async () => {
    const transform = { offset: [0.25, 0.5], rotation: [0.5], scale: [2, 3] };
    for (const [path, maps] of MAPS) {
      const channels = Object.entries(transform).map(([part, value]) =>
        move(`/materials/0/${path}/extensions/KHR_texture_transform/${part}`, value, value),
      );
      const build = (KHR_texture_transform) => {
        const gltf = withClip(plain({ texture: IMAGE }), ...channels).use('KHR_texture_transform');
        Object.assign(ensure(gltf, path), { index: 0, extensions: { KHR_texture_transform } });
        return animated(gltf);
      };
      const [authored, moved] = [await build({ ...transform, rotation: 0.5 }), await build({})];
      const other = moved.copy();
      moved.at(1);
      for (const map of maps) {
        expectNumbers(moved.material()[map].matrix.elements, authored.material()[map].matrix.elements, path);
        expect(other.material()[map].offset.x, path).to.equal(0);
      }
    }
  });

  it('keeps the sign of the normal scale through 0, and the shader through a factor of 0', async () => {
    const material = {
      texture: IMAGE,
      normalTexture: { index: 0, scale: 0 },
      extensions: { KHR_materials_clearcoat: {} },
    };
    const copy = await animated(
      withClip(
        plain(material),
        move('/materials/0/normalTexture/scale', [0], [2]),
        move('/materials/0/extensions/KHR_materials_clearcoat/clearcoatFactor', [0], [1]),
      ),
    );
    const { version } = copy.material();
    for (const time of [1, 0, 1]) copy.at(time);
    expect([...copy.material().normalScale, copy.material().version]).to.eql([2, -2, version]);
  });

  it('clones only the materials that it changes, also under a variant, and frees them', async () => {
    const mesh = [{ ...square({ name: 'Still' }), variants: { Lit: { name: 'Moving' } } }];
    const gltf = new Gltf({
      nodes: [{ mesh }],
      variants: ['Lit'],
      animations: [{ channels: [move(COLOR, [1, 1, 1, 1], [0, 0, 1, 1])] }],
    });
    const one = await animated(gltf);
    const other = one.copy();
    expect(one.model.scene.materialNames).to.eql(['Moving', 'Still']);
    expect(one.material()).to.equal(other.material());
    one.at(1);
    for (const { model } of [one, other]) model.showVariant('Lit');
    expectNumbers([...one.material().color, ...other.material().color], [0, 0, 1, 1, 1, 1]);
    let freed = 0;
    one.material().addEventListener('dispose', () => freed++);
    one.model.scene.dispose();
    expect(freed).to.equal(1);
  });

  it('reaches skins, lines and instances', async () => {
    const { nodes } = skinned();
    const { POSITION, material } = nodes[1].mesh[0];
    nodes.push({ mesh: [{ POSITION, material, mode: 3 }] }, { mesh: [square(material)] });
    const gltf = withClip(nodes, move(COLOR, [1, 0, 0, 1], [0, 1, 0, 0.5]));
    instance(gltf, gltf.json.nodes[3], [0, 0, 0]);
    const { at, object } = await animated(gltf);
    at(1);
    for (const node of [1, 2, 3])
      expectNumbers([...object(node).material.color, object(node).material.opacity], [0, 1, 0, 0.5]);
  });

  it('moves lights beneath light-scale and the size of the model', async () => {
    const light = { type: 'spot', intensity: 1, spot: { innerConeAngle: 0.1, outerConeAngle: 0.2 } };
    const { at, object, model, mixer } = await animated(
      withClip(
        [{ light }, ...plain()],
        move(`${LIGHT}/intensity`, [0], [10]),
        move(`${LIGHT}/range`, [1], [3]),
        move(`${LIGHT}/color`, [1, 1, 1], [1, 0, 0]),
        move(`${LIGHT}/spot/outerConeAngle`, [0.2], [0.6]),
      ),
    );
    const [lamp] = object().children;
    at(0);
    model.scene.root.object3D.matrixWorld.makeScale(2, 2, 2);
    model.lights.setScale(3);
    at(0.5);
    expectNumbers(
      [lamp.intensity, lamp.distance, lamp.color.g, lamp.angle, lamp.penumbra],
      [60, 4, 0.5, 0.4, 0.75],
    );
    mixer.player.select(undefined, 0);
    mixer.pose();
    expectNumbers([lamp.intensity, lamp.distance, lamp.angle, lamp.penumbra], [12, 0, 0.2, 0.5]);
  });

  it('keeps a light that is off at rest within the view’s range', async () => {
    const nodes = [{ light: { type: 'directional', intensity: 0 } }, ...plain()];
    const { at, object, model } = await animated(withClip(nodes, move(`${LIGHT}/intensity`, [0], [683])));
    model.lights.setScale('auto');
    at(1);
    expectNumbers([object().children[0].intensity], [3]);
  });

  it('moves the lenses of cameras', async () => {
    const lenses = {
      perspective: { yfov: 1, aspectRatio: 2, znear: 3, zfar: 4 },
      orthographic: { xmag: 5, ymag: 6, znear: 7, zfar: 8 },
    };
    const channels = Object.entries(lenses).flatMap(([type, lens], camera) =>
      Object.entries(lens).map(([key, value]) => move(`/cameras/${camera}/${type}/${key}`, [value], [value])),
    );
    const gltf = withClip([{ camera: 0 }, { camera: 1 }], ...channels);
    gltf.json.cameras = [
      { type: 'perspective', perspective: { yfov: 0.5, aspectRatio: 1, znear: 1, zfar: 9 } },
      { type: 'orthographic', orthographic: { xmag: 1, ymag: 1, znear: 1, zfar: 9 } },
    ];
    const { at, object } = await animated(gltf);
    at(1);
    const [{ fov, aspect, near, far }, flat] = [object(0), object(1)];
    expectNumbers([fov, aspect, near, far], [180 / Math.PI, 2, 3, 4]);
    expectNumbers(
      [flat.left, flat.bottom, flat.near, flat.far, flat.projectionMatrix.elements[0]],
      [-5, -6, 7, 8, 0.2],
    );
  });

  it('names in one warning what it cannot play, and plays the rest', async () => {
    const unknown = [
      '/nodes/0/extras/x',
      '/nodes/9/scale',
      '/nodes/0/weights/0',
      '/materials/0/extensions/KHR_materials_ior/ior',
      'nodes',
      null,
    ];
    const { at, object, warnings } = await animated(
      withClip(
        plain(),
        ...[...unknown, ...unknown].map((pointer) => move(pointer, [0], [1])),
        { pointer: COLOR, times: [0, 1], values: [0, 1, 2] },
        move('/nodes/0/translation', [0, 0, 0], [1, 0, 0]),
      ),
    );
    at(1);
    expect(object().position.x).to.equal(1);
    expect(warnings).to.eql([
      `cannot animate ${unknown.map((name) => `"${name}"`).join(', ')}, "${COLOR}" (its keyframes do not fit it), and plays its clips without that.`,
    ]);
  });
});
