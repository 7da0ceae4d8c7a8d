/** Each has a centre, and a spread along each axis. `lean` makes mass grow with length. */
export const CLUSTERS = [
  { name: 'Amber', color: [255, 184, 77], center: [2.5, 2, 7.5], spread: [0.7, 0.4, 0.7], lean: 0.3 },
  { name: 'Coral', color: [255, 107, 129], center: [7.5, 6.5, 2.5], spread: [0.7, 0.5, 0.6], lean: 0.8 },
  { name: 'Mint', color: [94, 224, 176], center: [7.5, 2.2, 6.5], spread: [0.6, 0.5, 0.9], lean: -0.4 },
  { name: 'Sky', color: [106, 176, 255], center: [2.8, 7, 5], spread: [0.6, 0.7, 0.9], lean: 0 },
  { name: 'Violet', color: [190, 140, 255], center: [4.5, 3.8, 2.5], spread: [1, 0.35, 0.5], lean: 0.5 },
];

/** Point `i` belongs to cluster `i % CLUSTERS.length`. The points are the same on every visit. */
export function makePoints(count: number): { positions: Float32Array; colors: Uint8Array } {
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = (): number => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const positions = new Float32Array(count * 3);
  const colors = new Uint8Array(count * 3);
  for (let i = 0; i < count; i++) {
    const { color, center, spread, lean } = CLUSTERS[i % CLUSTERS.length];
    const [x, y, z] = spread.map((size) => size * normal());
    positions.set([center[0] + x, center[1] + y + lean * x, center[2] + z], i * 3);
    // Uneven shades keep the points apart where a cluster is dense.
    const shade = 0.55 + 0.45 * random();
    colors.set(
      color.map((channel) => channel * shade),
      i * 3,
    );
  }
  return { positions, colors };
}
