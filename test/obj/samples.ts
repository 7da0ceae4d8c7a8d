/** Three vertices and no face. */
export const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';

export const CUBE = `v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1
f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 3 4 8 7\nf 2 3 7 6\nf 4 1 5 8\n`;

/** A textured square that faces +Z, with its centre at x. */
export const square = (x = 0, half = 1) =>
  `v ${x - half} ${-half} 0\nv ${x + half} ${-half} 0\nv ${x + half} ${half} 0\nv ${x - half} ${half} 0
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf -4/-4 -3/-3 -2/-2 -1/-1\n`;

export async function* inChunks(bytes, sizes) {
  for (let at = 0, i = 0; at < bytes.length; i++) yield bytes.slice(at, (at += sizes[i % sizes.length]));
}
