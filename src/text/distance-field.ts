/** How far from an edge the field reaches, in texels. */
export const SPREAD = 3;

/**
 * How far inside a straight edge a pixel's centre lies, given how much of the pixel is covered.
 * `major` and `minor` are the larger and the smaller component of the edge's unit normal.
 */
function depthOfCentre(coverage: number, major: number, minor: number): number {
  const lesser = Math.min(coverage, 1 - coverage);
  // The edge cuts off either a corner of the pixel or a whole side.
  const cutsCorner = lesser < minor / (2 * major);
  const depth = cutsCorner
    ? (major + minor) / 2 - Math.sqrt(2 * major * minor * lesser)
    : (0.5 - lesser) * major;
  return coverage < 0.5 ? -depth : depth;
}

/**
 * Turns coverage from 0 to 255 into distances: 0 is `SPREAD` or more outside the shape, and 255 as far inside.
 * Each pixel on an edge stands for a short piece of it, and tells the pixels nearby how far that is.
 * The outermost `SPREAD + 1` pixels come out wrong, since they lack neighbours.
 */
export function distanceField(coverage: Uint8Array, width: number, height: number): Uint8Array {
  const field = coverage.slice();
  const perTexel = 127.5 / SPREAD;
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, at = y * width + 1; x < width - 1; x++, at++) {
      const own = coverage[at];
      if (own === 0) continue;
      const up = at - width;
      const down = at + width;
      if (own === 255 && coverage[at - 1] && coverage[at + 1] && coverage[up] && coverage[down]) continue;

      const falling = coverage[down + 1] - coverage[up - 1];
      const rising = coverage[up + 1] - coverage[down - 1];
      const slopeX = falling + rising + Math.SQRT2 * (coverage[at + 1] - coverage[at - 1]);
      const slopeY = falling - rising + Math.SQRT2 * (coverage[down] - coverage[up]);
      const slope = Math.sqrt(slopeX * slopeX + slopeY * slopeY);
      // The normal points into the shape. The middle of a hairline has none, and any will do.
      const normalX = slope > 0 ? slopeX / slope : 1;
      const normalY = slope > 0 ? slopeY / slope : 0;
      const sizeX = Math.abs(normalX);
      const sizeY = Math.abs(normalY);
      const depth = depthOfCentre(own / 255, Math.max(sizeX, sizeY), Math.min(sizeX, sizeY));
      if (own < 255) field[at] = 128 + depth * perTexel;

      const lastRow = Math.min(SPREAD, height - 1 - y);
      const lastColumn = Math.min(SPREAD, width - 1 - x);
      for (let row = Math.max(-SPREAD, -y); row <= lastRow; row++) {
        for (let column = Math.max(-SPREAD, -x); column <= lastColumn; column++) {
          const other = at + row * width + column;
          const covered = coverage[other];
          if (covered !== 0 && covered !== 255) continue;
          const across = column * normalX + row * normalY + depth;
          const along = Math.max(0, Math.abs(column * normalY - row * normalX) - 0.5);
          const distance = Math.sqrt(across * across + along * along) * perTexel;
          if (covered === 0) field[other] = Math.max(field[other], 128 - distance);
          else field[other] = Math.min(field[other], 128 + distance);
        }
      }
    }
  }
  return field;
}
