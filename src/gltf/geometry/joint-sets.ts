import { BufferAttribute, type BufferGeometry } from 'three/webgpu';

/**
 * three skins a vertex with 4 joints, and would take the first set whatever its weights. This keeps the
 * 4 strongest of all sets, and returns the largest weight that any vertex has lost by that.
 */
export function keepStrongestJoints(geometry: BufferGeometry): number {
  const { attributes } = geometry;
  const sets = [[attributes.skinIndex, attributes.skinWeight]];
  while (attributes[`joints_${sets.length}`] && attributes[`weights_${sets.length}`])
    sets.push([attributes[`joints_${sets.length}`], attributes[`weights_${sets.length}`]]);
  if (sets.length === 1 || !sets[0].every(Boolean)) return 0;

  const { count } = attributes.position;
  const joints = new Uint16Array(count * 4);
  const weights = new Float32Array(count * 4);
  let largestLoss = 0;
  for (let first = 0; first < count * 4; first += 4) {
    let loss = 0;
    for (const [setJoints, setWeights] of sets) {
      for (let slot = 0; slot < 4; slot++) {
        const weight = setWeights.getComponent(first / 4, slot);
        if (weight === 0) continue;
        let weakest = first;
        for (let at = first + 1; at < first + 4; at++) if (weights[at] < weights[weakest]) weakest = at;
        loss += Math.min(weight, weights[weakest]);
        if (weight <= weights[weakest]) continue;
        weights[weakest] = weight;
        joints[weakest] = setJoints.getComponent(first / 4, slot);
      }
    }
    largestLoss = Math.max(largestLoss, loss);
  }
  for (let set = 1; set < sets.length; set++)
    geometry.deleteAttribute(`joints_${set}`).deleteAttribute(`weights_${set}`);
  geometry.setAttribute('skinIndex', new BufferAttribute(joints, 4));
  geometry.setAttribute('skinWeight', new BufferAttribute(weights, 4));
  return largestLoss;
}
