import { expect } from 'chai';
import { Matrix4, PlaneGeometry } from 'three/webgpu';
import { Samples } from '../../src/particles/modifiers/mesh-shapes.js';

describe('the samples of a source mesh', () => {
  it('are thinned out by area when a texture cannot hold them all', () => {
    const geometry = new PlaneGeometry(1, 1, 10, 10);
    const meshes = [
      { geometry, matrix: new Matrix4().makeTranslation(0, 0, 1) },
      { geometry, matrix: new Matrix4().makeScale(3, 1, 1) },
    ];
    const { count, texture } = new Samples(meshes, 'surface', '', 64);
    const { data, width, height } = texture.image;
    expect([count, width, height]).to.eql([64, 16, 16]);
    const column = (offset) => Array.from({ length: count }, (_, piece) => data[piece * 16 + offset]);
    expect(column(2).filter((z) => z === 1)).to.have.length(16);
    expect(column(3)).to.eql(column(3).map((_, piece) => (piece + 1) / 64));
  });
});
