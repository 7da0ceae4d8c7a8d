import {
  Bone,
  CylinderGeometry,
  Float32BufferAttribute,
  MeshStandardNodeMaterial,
  Skeleton,
  SkinnedMesh,
  Uint16BufferAttribute,
} from 'three/webgpu';

/** A tube 4 high and 1 wide on a chain of bones, with `2 * around * along` triangles. */
export function skinnedTube({ around = 16, along = 16, joints = 8 } = {}) {
  const geometry = new CylinderGeometry(0.5, 0.5, 4, around, along, true);
  const { position } = geometry.attributes;
  const [indices, weights] = [[], []];
  for (let i = 0; i < position.count; i++) {
    const place = Math.min(joints - 1.001, ((position.getY(i) + 2) / 4) * (joints - 1));
    indices.push(Math.floor(place), Math.floor(place) + 1, 0, 0);
    weights.push(1 - (place % 1), place % 1, 0, 0);
  }
  geometry.setAttribute('skinIndex', new Uint16BufferAttribute(indices, 4));
  geometry.setAttribute('skinWeight', new Float32BufferAttribute(weights, 4));
  const mesh = new SkinnedMesh(geometry, new MeshStandardNodeMaterial());
  const bones = Array.from({ length: joints }, (_, i) => Object.assign(new Bone(), { name: `bone${i}` }));
  bones.forEach((bone, i) => {
    bone.position.y = i === 0 ? -2 : 4 / (joints - 1);
    (bones[i - 1] ?? mesh).add(bone);
  });
  mesh.updateMatrixWorld(true);
  mesh.bind(new Skeleton(bones));
  mesh.frustumCulled = false;
  return mesh;
}

/** Curls a tube toward -X by an angle in radians. */
export function bend({ skeleton: { bones } }, angle) {
  for (const bone of bones) bone.rotation.z = angle / bones.length;
}
