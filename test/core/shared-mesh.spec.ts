import { expect } from 'chai';
import { BoxGeometry, Color, Material, MeshStandardNodeMaterial, Raycaster, Vector3 } from 'three/webgpu';
import { SharedMesh } from '../../src/core/shared-mesh.js';

describe('the material of a SharedMesh', () => {
  let shared, mesh;
  beforeEach(() => {
    shared = new MeshStandardNodeMaterial({ color: 'red', roughness: 0.25, name: 'paint' });
    shared.userData.finish = 'matte';
    mesh = new SharedMesh(new BoxGeometry(), shared);
  });

  it('can be read in every way without leaving the batch', () => {
    const { material } = mesh;
    expect(material).to.be.instanceOf(MeshStandardNodeMaterial).and.equal(mesh.material);
    expect({ ...material }).to.include({ name: 'paint', roughness: 0.25 });
    expect(material.color.getHexString()).to.equal('ff0000');
    expect(material.clone().userData).to.eql({ finish: 'matte' });
    expect(material.toJSON().uuid).to.equal(material.uuid).and.not.equal(shared.uuid);
    expect(new Raycaster(new Vector3(0.1, 0.2, 5)).intersectObject(mesh)).to.have.length(1);
    material.roughness = 0.25;
    expect(mesh.batchable).to.equal(true);
    expect(mesh.shownMaterial).to.equal(shared);
  });

  const changes = {
    'a number': (material) => (material.roughness = 1),
    'a colour': (material) => material.color.set('lime'),
    'a vector': (material) => material.normalScale.set(2, 2),
    userData: (material) => (material.userData.finish = 'gloss'),
    'setValues()': (material) => material.setValues({ emissive: 'blue' }),
    'copy()': (material) => material.copy(new MeshStandardNodeMaterial({ color: 'blue' })),
  };
  for (const [name, change] of Object.entries(changes)) {
    it(`keeps a change through ${name} to itself`, () => {
      const [before, expected] = [shared.toJSON(), shared.clone()];
      change(mesh.material);
      change(expected);
      expect(mesh.batchable).to.equal(false);
      expect(mesh.shownMaterial.toJSON()).to.eql({ ...expected.toJSON(), uuid: mesh.material.uuid });
      expect(shared.toJSON()).to.eql(before);
    });
  }

  it('follows a colour that the page has kept, also after the copy is made', () => {
    const { color } = mesh.material;
    mesh.material.roughness = 1;
    color.set('blue');
    expect(mesh.shownMaterial.color.getHexString()).to.equal('0000ff');
  });

  it("shows the mesh's own colour, which is no change", () => {
    const { color } = mesh.material;
    mesh.color = new Color('blue');
    expect(color.getHexString()).to.equal('0000ff');
    expect(mesh.batchable).to.equal(true);
    expect(mesh.unbatchedMaterial().color.getHexString()).to.equal('0000ff');
    expect(shared.color.getHexString()).to.equal('ff0000');
  });

  it('returns to the batch when the page puts the old one back', () => {
    const old = mesh.material;
    mesh.material = new Material();
    expect(mesh.batchable).to.equal(false);
    mesh.material = old;
    expect(mesh.batchable).to.equal(true);
  });

  it('does not dispose the shared one', () => {
    let disposals = 0;
    shared.addEventListener('dispose', () => disposals++);
    mesh.material.dispose();
    mesh.dispose();
    expect(disposals).to.equal(0);
  });

  it('is shared by a clone of the mesh', () => {
    const clone = mesh.clone();
    expect(clone.sharedMaterial).to.equal(shared);
    expect({ clone: clone.batchable, source: mesh.batchable }).to.eql({ clone: true, source: true });
  });
});
