import '../support/small-gpu.js';
import '../../src/basics/scene-light.js';
import { expect, expectClose, isDrawn, isRed, picture, takeLogs } from '../support/index.js';
import { atCorners, edited, instance, skinOf, store } from './accessors.js';
import { BLUE, GREEN, oneSquare, pixelOf, RED, square } from './models.js';
import { colorsAt, mountModels, pngImage, urlOf } from './support.js';

/**
 * A square with every kind of attribute, and a map for each of its sets of texture coordinates. It glows green
 * only if its emissive map reads the last set. Its second set of joints has all the weight.
 */
async function crowded(sets, { skin, instances, tangents = true } = {}) {
  const texture = await pngImage([['red', 'lime']]);
  const mesh = [square({ color: [0, 0, 0], texture, emissiveFactor: [1, 1, 1] })];
  const description = { nodes: [{ mesh, skin }, ...(skin?.joints ?? [])] };
  return edited(description, ({ attributes }, gltf, node) => {
    const add = (name, ...values) => (attributes[name] = store(gltf, atCorners(...values), values.length));
    for (let set = 0; set < sets; set++) add(`TEXCOORD_${set}`, set === sets - 1 ? 0.75 : 0.25, 0.5);
    if (tangents) add('TANGENT', 1, 0, 0, 1);
    add('COLOR_0', 1, 1, 1, 1);
    add('COLOR_1', 0, 0, 0);
    add('_HEAT', 1);
    for (const set of [0, 1]) {
      attributes[`JOINTS_${set}`] = store(gltf, atCorners(set, 0, 0, 0), 4, { Type: Uint8Array });
      add(`WEIGHTS_${set}`, set, 0, 0, 0);
    }
    const map = (texCoord) => (texCoord < sets - 1 ? { index: 0, texCoord } : undefined);
    const [material] = gltf.json.materials;
    material.emissiveTexture = { index: 0, texCoord: sets - 1 };
    material.pbrMetallicRoughness.metallicRoughnessTexture = map(1);
    Object.assign(material, { normalTexture: map(2), occlusionTexture: map(3) });
    if (sets > 5) {
      gltf.use('KHR_materials_specular').use('KHR_materials_clearcoat');
      material.extensions = {
        KHR_materials_specular: { specularTexture: map(4), specularColorTexture: map(5) },
        KHR_materials_clearcoat: { clearcoatTexture: map(6) },
      };
    }
    if (instances) {
      const count = instances.length / 3;
      const _COLOR_0 = gltf.accessor(Array(count * 3).fill(1), 3);
      const _ID = gltf.accessor(Array(count).fill(0), 1);
      instance(gltf, node, { TRANSLATION: gltf.accessor(instances, 3), _COLOR_0, _ID });
    }
  });
}

const UNLIT = 'environment="none" tone-mapping="none"';
const DARK = '<scene-light intensity="0"></scene-light>';

describe('vertex attributes on a small GPU', () => {
  for (const sets of [2, 3, 7]) {
    it(`draws every attribute at once with ${sets} UV sets: rigid, skinned and instanced`, async () => {
      const instances = Array.from({ length: 1100 }, (_, i) => [i < 1099 ? 50 : 2, 0, 0]).flat();
      const { view } = await mountModels(
        [
          [await crowded(sets), 'position="-2 0 0"'],
          [await crowded(sets, { skin: skinOf(2, [0, 2, 0]).skin })],
          [await crowded(sets, { instances })],
        ],
        UNLIT,
        DARK,
      );
      expect(await colorsAt(view, -2, 0, [0, 2], 2)).to.equal('g.gg');
    });
  }

  it('draws copies of a crowded mesh that come later, and moves them', async () => {
    const url = await urlOf(await crowded(4, { tangents: false }));
    const { view, models } = await mountModels([[url]], UNLIT, DARK);
    expect(await colorsAt(view, -2, 0, 2)).to.equal('.g.');
    for (const x of [-2, 2])
      view.insertAdjacentHTML('beforeend', `<gltf-scene src="${url}" position="${x} 0 0"></gltf-scene>`);
    expect(await colorsAt(view, -2, 0, 2)).to.equal('ggg');
    models[0].position = [0, 2, 0];
    expect(await colorsAt(view, 0, [0, 2])).to.equal('.g');
  });

  it('leaves out the maps that need more UV sets than fit, with one warning', async () => {
    const { view } = await mountModels([[await crowded(8)]], UNLIT, DARK);
    expect(await colorsAt(view, 0)).to.equal('g');
    const logs = takeLogs();
    expect(logs).to.have.length(1);
    expect(logs[0]).to.match(/without its \w+Map: its maps use more than 7 sets of texture coordinates/);
  });

  it('draws every component type, in any layout, after a float model', async () => {
    const texture = await pngImage([['red', 'lime']]);
    const typed = (options) =>
      edited(oneSquare({ unlit: true, texture }), ({ attributes }, gltf, node) => {
        gltf.use('KHR_mesh_quantization', true);
        node.translation = [-0.5, -0.5, 0];
        attributes.POSITION = store(gltf, [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], 3, options);
        attributes.TEXCOORD_0 = store(gltf, atCorners(1, 0), 2, options);
        const unsigned = options.Type?.BYTES_PER_ELEMENT === 1 ? Uint8Array : Uint16Array;
        if (options.normalized)
          attributes.COLOR_0 = store(gltf, atCorners(0, 1, 0), 3, { ...options, Type: unsigned });
        gltf.use('KHR_texture_transform');
        const extensions = { KHR_texture_transform: { scale: [0.75, 1] } };
        Object.assign(gltf.json.materials[0].pbrMetallicRoughness.baseColorTexture, { extensions });
      });
    const layouts = [{}, { stride: 16, offset: 12, wholeRows: false }];
    const types = [Int8Array, Uint8Array, Int16Array, Uint16Array].flatMap((Type) =>
      [false, true].flatMap((normalized) => layouts.map((layout) => ({ Type, normalized, ...layout }))),
    );
    const { view } = await mountModels([[typed({}), 'position="2.4 2.4 0"']]);
    const places = types.map((_, i) => [(i % 4) * 1.2 - 2.4, Math.floor(i / 4) * 1.2 - 2.4]);
    for (const [i, options] of types.entries()) {
      const tag = `<gltf-scene src="${await urlOf(typed(options))}" position="${places[i].join(' ')} 0">`;
      view.insertAdjacentHTML('beforeend', tag);
    }
    expect(await colorsAt(view, [2.4, 2.4], ...places)).to.equal('g'.repeat(17));
    expect(await colorsAt(view, ...places.map(([x, y]) => [x + 0.6, y + 0.6]))).to.equal('.'.repeat(16));
  });

  it('lights, skins and morphs quantized attributes as it does floats, padded or not', async () => {
    const texture = await pngImage([['#e0a0c0']]);
    const { joints, skin } = skinOf(2, [0, 1, 0]);
    const mesh = [{ ...square({ texture, normalTexture: { index: 0 } }), targets: [{}] }];
    const typed = (Signed, Unsigned, padded) =>
      edited({ nodes: [{ mesh, skin, weights: [0.5] }, ...joints] }, ({ attributes, targets }, gltf) => {
        gltf.use('KHR_mesh_quantization', true);
        // Draco gives its values without padding.
        const put = (Type, normalized, values) => {
          const size = values.length / 4;
          const stride = padded ? undefined : size * Type.BYTES_PER_ELEMENT;
          return store(gltf, values, size, { Type, normalized: normalized && Type !== Float32Array, stride });
        };
        attributes.POSITION = put(Signed, false, [-1, -1, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0]);
        attributes.NORMAL = put(Signed, true, atCorners(-0.6, 0, 0.8));
        attributes.TANGENT = put(Signed, true, atCorners(0.8, 0, 0.6, -1));
        attributes.TEXCOORD_0 = put(Unsigned, padded, atCorners(1, 0));
        attributes.COLOR_0 = put(Unsigned, true, atCorners(0.2, 0.4, 0.6));
        attributes.JOINTS_0 = put(
          Unsigned === Uint8Array ? Uint8Array : Uint16Array,
          false,
          atCorners(0, 1, 0, 0),
        );
        attributes.WEIGHTS_0 = put(Unsigned, true, atCorners(0, 1, 0, 0));
        targets[0].POSITION = put(Signed, false, atCorners(1, -1, 0));
        targets[0].NORMAL = put(Signed, true, atCorners(0, 0.6, 0));
      });
    const { view, models } = await mountModels([[typed(Float32Array, Float32Array, true)]]);
    const expected = await picture(view);
    expect(expected.count(isDrawn)).to.equal(256);
    for (const types of [
      [Int8Array, Uint8Array],
      [Int16Array, Uint16Array],
    ]) {
      for (const padded of [true, false]) {
        models[0].src = await urlOf(typed(...types, padded));
        expect((await picture(view)).differences(expected), `${types[0].name}, ${padded}`).to.equal(0);
      }
    }
  });

  it('draws 8-bit indices, and an index of 65535 in 32 bits', async () => {
    const POSITION = new Float32Array(65_537 * 3);
    POSITION.set(square().POSITION, 65_533 * 3);
    const indices = Uint32Array.from(square().indices, (index) => index + 65_533);
    const mesh = [
      { POSITION, indices, material: RED },
      { ...square(BLUE, 2), indices: Uint8Array.from(square().indices) },
    ];
    const { view } = await mountModels([[{ nodes: [{ mesh }] }]]);
    expect(await colorsAt(view, [-0.3, 0.3], [0.3, -0.3], [1.7, 0.3], [2.3, -0.3])).to.equal('rrbb');
  });

  it('skins with more joints than a uniform block holds', async () => {
    const skinned = (count, x) => {
      const { joints, skin, weights } = skinOf(count, [x, 1, 0]);
      return { nodes: [{ mesh: [{ ...square(), ...weights }], skin }, ...joints] };
    };
    const url = await urlOf(skinned(1100, 2));
    const { view } = await mountModels([
      [skinned(256, -2)],
      [skinned(300, 0)],
      [url],
      [url, 'position="0 -2 0"'],
    ]);
    expect(await colorsAt(view, [-2, 1], [0, 1], [2, 1], [2, -1], 0)).to.equal('rrrr.');
  });

  it('draws every primitive mode, with and without instances and morph targets', async () => {
    const { POSITION } = square();
    const targets = [{ POSITION: atCorners(0, 1, 0) }];
    // Pixels for each of points, lines, a loop, a strip, one triangle, a strip of them and a fan.
    const areas = [4, 32, 64, 48, 128, 256, 256];
    const orders = { 4: [0, 1, 2], 5: [0, 1, 3, 2] };
    const { view, models } = await mountModels([['', 'position="0.03 0.03 0"']]);
    for (const [mode, area] of areas.entries()) {
      const indices = Uint8Array.from(orders[mode] ?? [0, 1, 2, 3]);
      const primitive = { POSITION, indices, mode, targets };
      const nodes = [
        { mesh: [{ ...primitive, material: RED }], weights: [1] },
        { mesh: [{ ...primitive, material: RED }], weights: [1], translation: [-2, 0, 0] },
      ];
      models[0].src = await urlOf(
        edited({ nodes }, (_, gltf, node) => instance(gltf, node, [0, 0, 0, 2, 0, 0])),
      );
      const shot = await picture(view);
      for (const x of [-2, 0, 2]) {
        const [left, top] = pixelOf(x, 1);
        const found = shot.find((pixel, column) => isDrawn(pixel) && Math.abs(column - left) < 16);
        expectClose(
          [found.left + found.right, found.top + found.bottom],
          [left * 2, top * 2],
          3,
          `mode ${mode}`,
        );
        expect(found.count, `mode ${mode}`).to.be.within(area * 0.9, mode < 4 ? area * 4 : area * 1.3);
      }
      expect(view.pick(...pixelOf(2.5, 0.55))?.element, `mode ${mode}`).to.equal(models[0]);
    }
  });
});

describe('instances on a small GPU', () => {
  it('places thousands by quantized attributes, for each primitive of the mesh', async () => {
    const each = (others, last) => Array.from({ length: 3000 }, (_, i) => (i < 2999 ? others : last)).flat();
    const mesh = [square({ unlit: true }), square(GREEN, 1)];
    const source = edited({ nodes: [{ mesh }] }, (_, gltf, node) => {
      const turn = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
      const normalized = true;
      instance(gltf, node, {
        TRANSLATION: store(gltf, each([50, 0, 0], [-1, -1, 0]), 3, { Type: Int16Array }),
        ROTATION: store(gltf, each([0, 0, 0, 1], turn), 4, { Type: Int8Array, normalized }),
        SCALE: store(gltf, each([1, 1, 1], [2, 1, 1]), 3, { Type: Uint8Array }),
        _COLOR_0: store(gltf, each([0, 0, 0], [1, 0, 0]), 3, { Type: Uint8Array, normalized }),
      });
    });
    const { view } = await mountModels([[source]]);
    const shot = await picture(view);
    const { left, top, right, bottom } = shot.find(isRed);
    expectClose([left, top, right, bottom], [...pixelOf(-1.5, 0), ...pixelOf(-0.5, -2)], 1);
    expectClose(shot.at(...pixelOf(-1, 1)), [0, 0, 0, 255], 8);
  });

  it('warns of mirrored ones', async () => {
    const source = edited(oneSquare(), (_, gltf, node) =>
      instance(gltf, node, { SCALE: gltf.accessor([1, 1, 1, -1, 1, 1], 3) }),
    );
    await mountModels([[source]]);
    expect(takeLogs().join()).to.include('instances with a negative scale');
  });

  for (const tangents of [true, false]) {
    it(`lights a normal map as on a node, ${tangents ? 'with' : 'without'} tangents`, async () => {
      const texture = await pngImage([['#e0a0c0']]);
      const rotation = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
      const bumpy = (place) =>
        edited(oneSquare({ texture, normalTexture: { index: 0 } }), ({ attributes }, gltf, node) => {
          if (tangents) attributes.TANGENT = store(gltf, atCorners(1, 0, 0, 1), 4);
          place(gltf, node);
        });
      const { view } = await mountModels([
        [bumpy((_, node) => (node.rotation = rotation)), 'position="-2 0 0"'],
        [bumpy((gltf, node) => instance(gltf, node, { ROTATION: gltf.accessor(rotation, 4) }))],
        [bumpy(() => {}), 'position="2 0 0"'],
      ]);
      const shot = await picture(view);
      const [turned, instanced, unturned] = [-2, 0, 2].map((x) => shot.at(...pixelOf(x)));
      expectClose(instanced, turned, 2);
      expect(Math.abs(unturned[0] - turned[0])).to.be.above(8);
    });
  }
});
