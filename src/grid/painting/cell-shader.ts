import {
  float,
  If,
  int,
  ivec2,
  Loop,
  luminance,
  mix,
  select,
  smoothstep,
  sRGBTransferEOTF,
  vec2,
  vec3,
  vec4,
} from 'three/tsl';
import type { Node } from 'three/webgpu';
import { TILE } from '../cell-store.js';
import { type Decoration, field, over, type Paint } from '../grid-shader.js';
import type { GlyphSheet } from './glyph-sheet.js';
import type { TileDirectory } from './tile-directory.js';
import { slotCorner, type TileSheet } from './tile-sheet.js';

type Float = Node<'float'>;
type Pair = Node<'vec2'>;

/** A tile has the same slot on the three sheets of cells. */
export interface CellTextures {
  readonly directory: TileDirectory;
  /** Premultiplied. */
  readonly fills: TileSheet;
  /** An alpha of 0 asks for black or white. */
  readonly inks: TileSheet;
  /** The glyph's slot plus 1, in red and green. */
  readonly letters: TileSheet;
  readonly glyphs: GlyphSheet;
}

/** A pixel's point in cell coordinates, and how that changes to the next pixels. */
interface Footprint {
  at: Pair;
  dx: Pair;
  dy: Pair;
}

/** The most samples along the longer side of a pixel, which keep a slanted view sharp. */
const TAPS = 4;
/** Above this, the black or white of automatic text is black. */
const LIGHT_SURFACE = 0.3;

/** The first texel of a tile, which is counted from the surface's first cell. */
function cornerOf({ directory }: CellTextures, tile: Pair): Pair {
  return directory.find(tile.add(field('firstCell').xy.div(TILE)));
}

/**
 * A trilinear sample. The GPU's own filter would blend with the tile's neighbour on the sheet, not on
 * the grid.
 */
function filteredFill(textures: CellTextures, at: Pair, level: Float): Paint {
  const { node, size } = textures.fills;
  const reach = level.exp2().mul(0.5).toVar();
  const first = at.sub(reach).div(TILE).floor().toVar();
  const spill = at.add(reach).sub(first.add(1).mul(TILE)).div(reach.mul(2)).saturate().toVar();
  const sum = vec4(0).toVar();
  Loop({ end: 4, name: 'near' } as never, ({ near }: Record<string, Node<'int'>>) => {
    const step = vec2(float(near.bitAnd(1)), float(near.shiftRight(1))).toVar();
    const shares = spill.add(step).sub(1).abs().toVar();
    const share = shares.x.mul(shares.y).toVar();
    If(share.greaterThan(0), () => {
      const corner = cornerOf(textures, first.add(step));
      const within = at.sub(first.add(step).mul(TILE)).toVar();
      const sample = (mip: Float): Paint => {
        const margin = vec2(mip.exp2().mul(0.5));
        return node.sample(corner.add(within.clamp(margin, margin.negate().add(TILE))).div(size)).level(mip);
      };
      If(corner.x.greaterThanEqual(0), () => {
        sum.addAssign(mix(sample(level.floor()), sample(level.ceil()), level.fract()).mul(share));
      });
    });
  });
  return sum;
}

function fillAt(textures: CellTextures, { at, dx, dy }: Footprint): Paint {
  const long = select(dx.length().greaterThan(dy.length()), dx, dy).toVar();
  const length = long.length().max(1e-6).toVar();
  // With their own blur the samples span one pixel, or two where cells are small enough to cause moiré.
  const span = smoothstep(0.2, 0.6, length).add(1);
  const blur = dx.length().min(dy.length()).max(length.mul(span).div(TAPS)).toVar();
  // Cells under two pixels wide would cause moiré, so they are averaged.
  const level = blur.mul(2).log2().clamp(0, Math.log2(TILE)).toVar();
  const taps = length.mul(span).div(blur).sub(0.05).ceil().clamp(1, TAPS).toVar();
  const last = taps.sub(1);
  const stride = long
    .mul(span.sub(blur.div(length)))
    .div(last.max(1))
    .toVar();
  const sum = vec4(0).toVar();
  Loop(int(taps), ({ i }) => {
    const point = at.add(stride.mul(float(i).sub(last.mul(0.5)))).toVar();
    // Up close, the blend between two cells is squeezed into a pixel.
    const border = point.round();
    const sharp = border.add(point.sub(border).div(blur.min(1)).clamp(-0.5, 0.5)).toVar();
    sum.addAssign(filteredFill(textures, sharp, level));
  });
  return sum.div(taps);
}

function letterAt(textures: CellTextures, { at, dx, dy }: Footprint, surface: Paint): Paint {
  const { side, sheet } = textures.glyphs;
  const letter = vec4(0).toVar();
  // Too small to read, a letter is only noise.
  const legible = smoothstep(0.15, 0.35, dx.length().max(dy.length())).oneMinus().toVar();
  const tile = at.div(TILE).floor().toVar();
  const within = at.sub(tile.mul(TILE)).toVar();
  const corner = cornerOf(textures, tile);
  If(corner.x.greaterThanEqual(0).and(legible.greaterThan(0)), () => {
    const texel = ivec2(corner.add(within.floor().min(TILE - 1))).toVar();
    const bytes = textures.letters.node.load(texel).xy.mul(255).round().toVar();
    const slot = bytes.x.add(bytes.y.mul(256)).sub(1).toVar();
    If(slot.greaterThanEqual(0), () => {
      // Rows count away from the top of a letter on a floor, and toward it on a wall.
      const upright = vec2(1, field('mapping').y.sign().negate());
      const glyphCorner = slotCorner(slot, side).div(side);
      const scale = vec2(side).div(sheet.size);
      const uv = glyphCorner.add(within.fract().sub(0.5).mul(upright)).add(0.5).mul(scale);
      const glyph = sheet.node.sample(uv).grad(dx.mul(scale), dy.mul(scale)).toVar();
      const own = sRGBTransferEOTF(glyph.rgb.div(glyph.a.max(1e-3)).saturate()) as Node<'vec3'>;

      const given = textures.inks.node.load(texel).toVar();
      // Where the grid is clear, grey reads on any page.
      const contrast = select(luminance(surface.rgb).greaterThan(surface.a.mul(LIGHT_SURFACE)), 0.01, 1);
      const automatic = vec4(vec3(select(surface.a.lessThan(0.5), 0.25, contrast)), 1);
      const ink = select(given.a.greaterThan(0), given, automatic).toVar();
      letter.assign(vec4(own.mul(ink.rgb), 1).mul(glyph.a.mul(ink.a).mul(legible)));
    });
  });
  return letter;
}

/** Lays the cells' colours and then their letters over the surface. */
export function paintedCells(textures: CellTextures): Decoration {
  return (surface, at) => {
    const footprint = { at, dx: at.dFdx().toVar(), dy: at.dFdy().toVar() };
    const filled = over(fillAt(textures, footprint), surface).toVar();
    return over(letterAt(textures, footprint, filled), filled);
  };
}
