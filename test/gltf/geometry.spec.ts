import { expect } from 'chai';
import { GltfModel } from '../../src/gltf/copy/gltf-model.js';
import { decodeFile } from '../../src/gltf/file/decode-file.js';
import { toFloats } from '../../src/gltf/geometry/attributes.js';
import { atCorners, edited, instance, skinOf, sparse, store } from './accessors.js';
import { glb, oneSquare, square } from './models.js';

/** The first drawn object of a model, in its authored pose, and the warnings of its load. */
async function load(bytes) {
  const warnings = [];
  const context = { signal: new AbortController().signal, defer() {}, warn: (text) => warnings.push(text) };
  const { scene } = new GltfModel(await decodeFile(bytes, expect.fail, context), '');
  scene.root.object3D.updateMatrixWorld();
  const [{ object }] = scene.primitives;
  const values = (name) => [...toFloats(object.geometry.attributes[name])];
  return { scene, object, warnings, values };
}

const withTargets = (count, weights) => ({
  nodes: [{ mesh: [{ ...square(), targets: Array(count).fill({}) }], weights }],
});

describe('the geometry of a glTF file', () => {
  it('reads a sparse accessor over a strided one', async () => {
    const { values } = await load(
      edited(oneSquare(), ({ attributes }, gltf) => {
        attributes.NORMAL = store(gltf, atCorners(0, 0, 1), 3, { Type: Int8Array, normalized: true });
        gltf.json.accessors[attributes.NORMAL].sparse = sparse(gltf, [2], Int8Array.of(127, 0, 0));
      }),
    );
    expect(values('normal')).to.eql([0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1]);
  });

  it('skips a primitive without positions', async () => {
    const { NORMAL } = square();
    const { scene, values } = await load(glb({ nodes: [{ mesh: [{ NORMAL, mode: 2 }, square()] }] }));
    expect([scene.primitives.length, values('position')]).to.eql([1, square().POSITION]);
  });

  it('keeps the 4 strongest joints, and warns when the others matter', async () => {
    const { joints, skin } = skinOf(8, [0, 0, 0]);
    const weighted = (...weights) =>
      edited({ nodes: [{ mesh: [square()], skin }, ...joints] }, ({ attributes }, gltf) => {
        for (const set of [0, 1]) {
          const indices = atCorners(...[0, 1, 2, 3].map((slot) => set * 4 + slot));
          attributes[`JOINTS_${set}`] = store(gltf, indices, 4, { Type: Uint8Array });
          attributes[`WEIGHTS_${set}`] = store(gltf, atCorners(...weights.slice(set * 4, set * 4 + 4)), 4);
        }
      });
    const { values, warnings } = await load(weighted(0.02, 0.2, 0, 0.03, 0.25, 0, 0.3, 0.2));
    expect([values('skinIndex').slice(0, 4).sort(), warnings]).to.eql([[1, 4, 6, 7], []]);
    expect((await load(weighted(...Array(8).fill(1 / 8)))).warnings).to.eql([
      'has vertices that follow more than 4 joints, and moves each with its 4 strongest.',
    ]);
  });

  it('warns once of a skin that it cannot apply', async () => {
    const { joints, skin, weights } = skinOf(1, [0, 0, 0]);
    const mesh = [0, 1].map((mode) => ({ ...square(), ...weights, mode }));
    const { warnings } = await load(glb({ nodes: [{ mesh, skin }, ...joints] }));
    expect(warnings).to.eql(['has a skin on lines, points or instances, and shows them without it.']);
  });

  it('refuses instances whose accessor is not there', async () => {
    const bytes = edited(oneSquare(), (_, gltf, node) => instance(gltf, node, { SCALE: 99 }));
    expect(await load(bytes).catch(String)).to.include('attributes.SCALE is "99", but there are');
  });
});

describe('the morph targets of a glTF file', () => {
  it('adds sparse, quantized and interleaved targets by their weights', async () => {
    const weights = [2, 0.5, 1, ...Array(297).fill(1)];
    const { values } = await load(
      edited(withTargets(300, weights), ({ targets }, gltf) => {
        const accessor = {
          componentType: 5126,
          type: 'VEC3',
          count: 4,
          sparse: sparse(gltf, [3], [0, 0, 1]),
        };
        targets[0].POSITION = gltf.json.accessors.push(accessor) - 1;
        targets[1].POSITION = store(gltf, atCorners(1, 0, 0), 3, { Type: Int8Array, normalized: true });
        targets[2].POSITION = store(gltf, atCorners(0, 3, 0), 3, { stride: 24, offset: 12 });
      }),
    );
    expect(values('position')).to.eql([0, 2.5, 0, 1, 2.5, 0, 1, 3.5, 0, 0, 3.5, 2]);
  });

  it('morphs tangents and keeps their handedness', async () => {
    const { values } = await load(
      edited(withTargets(1, [1]), ({ attributes, targets }, gltf) => {
        attributes.TANGENT = store(gltf, atCorners(1, 0, 0, -1), 4);
        targets[0].TANGENT = store(gltf, atCorners(-1, 1, 0), 3);
      }),
    );
    expect(values('tangent')).to.eql(atCorners(0, 1, 0, -1));
  });

  it('leaves ordinary targets to the GPU, but not those that would fill its memory', async () => {
    const withVertices = async (count) => {
      const POSITION = new Float32Array(count * 3);
      const mesh = [{ POSITION, targets: Array(200).fill({ POSITION }) }];
      return (await load(glb({ nodes: [{ mesh }] }))).object.geometry.morphAttributes.position?.length;
    };
    expect([await withVertices(60_000), await withVertices(90_000)]).to.eql([200, undefined]);
  });

  it('takes weights from the node, the mesh or neither, and names from the mesh', async () => {
    const weightsOf = async (nodeWeights, meshWeights) => {
      const { object } = await load(
        edited(withTargets(2, nodeWeights), (_, { json }) =>
          Object.assign(json.meshes[0], { weights: meshWeights, extras: { targetNames: ['Grin', 'Wink'] } }),
        ),
      );
      expect(object.morphTargetDictionary).to.eql({ Grin: 0, Wink: 1 });
      return object.morphTargetInfluences.join();
    };
    expect([await weightsOf([1, 0], [0, 1]), await weightsOf(undefined, [0, 1]), await weightsOf()]).to.eql([
      '1,0',
      '0,1',
      '0,0',
    ]);
  });
});
