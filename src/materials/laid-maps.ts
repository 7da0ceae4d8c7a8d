import { ClampToEdgeWrapping, MathUtils, Matrix3, RepeatWrapping, type Texture } from 'three/webgpu';
import { isTopFirst } from '../utils/texture-rows.js';
import { type Pooled, RecyclingPool } from './recycling-pool.js';
import { hasTiling, type MapStyle, type Surface, type Tiling } from './style.js';

/** Turns coordinates that count from the top into ones that count from the bottom, and back. */
const TURN_OVER = new Matrix3().set(1, 0, 0, 0, -1, 1, 0, 0, 1);

/** three keeps an image on the GPU once for each texture, so those that lie alike are shared. */
const textures = new RecyclingPool<Texture>();

function matrixOf(texture: Texture): Matrix3 {
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  return texture.matrix;
}

/** Turns the image about the middle of the surface, and then tiles it from the bottom left. */
function tilingMatrix({ repeat = [1, 1], offset = [0, 0], rotation = 0 }: Tiling): Matrix3 {
  const turn = new Matrix3().setUvTransform(0, 0, 1, 1, MathUtils.degToRad(rotation), 0.5, 0.5);
  return new Matrix3().set(repeat[0], 0, offset[0], 0, repeat[1], offset[1], 0, 0, 1).multiply(turn);
}

/** The textures of one material, each laid on the mesh as the one that it replaces was. */
export class LaidMaps {
  readonly #surface: Surface;
  #held = new Map<string, Pooled<Texture>>();
  #released = new Map<string, Pooled<Texture>>();
  /** The textures that were gone by, with their transforms at the time. */
  #guides: [Texture, Matrix3][] = [];

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  /** Whether a texture that was gone by has moved since, as a clip can make it. */
  get outdated(): boolean {
    return this.#guides.some(([guide, matrix]) => !matrixOf(guide).equals(matrix));
  }

  /** Lets go of all textures. `lay` may take each back with another transform. */
  release(): void {
    if (this.#held.size === 0) return;
    for (const entry of this.#held.values()) textures.release(entry);
    [this.#released, this.#held, this.#guides] = [this.#held, new Map(), []];
  }

  /** A texture of the style's image, or else of the guide's, that lies as the guide does with the style's tiling on top. */
  lay(name: string, style: MapStyle, guide: Texture | null): Texture {
    const { isShape, uvFromBottom } = this.#surface;
    const image = style.image ?? (guide as Texture);
    const guideIsTopFirst = !uvFromBottom || (guide !== null && isTopFirst(guide));
    const matrix = guide ? matrixOf(guide).clone() : new Matrix3();
    if (guide) this.#guides.push([guide, matrix.clone()]);
    if (guideIsTopFirst) matrix.premultiply(TURN_OVER);
    matrix.premultiply(tilingMatrix(style));
    if (style.image ? isTopFirst(image) : guideIsTopFirst) matrix.premultiply(TURN_OVER);

    const tiles = hasTiling(style);
    const wrap = tiles || !isShape ? RepeatWrapping : ClampToEdgeWrapping;
    const keepsWrap = (own: Texture['wrapS'] | undefined): Texture['wrapS'] =>
      own === undefined || (tiles && own === ClampToEdgeWrapping) ? wrap : own;
    const sampling = {
      wrapS: keepsWrap(guide?.wrapS),
      wrapT: keepsWrap(guide?.wrapT),
      channel: guide?.channel ?? 0,
      ...(guide && { magFilter: guide.magFilter, anisotropy: guide.anisotropy }),
    };
    // A clip gives each copy of a model its own textures, whose image is still the same.
    const kind = [image.source.id, image.colorSpace, ...Object.values(sampling)].join();
    const entry = textures.take(
      kind,
      [matrix.elements, style.rotation, style.repeat].join(),
      this.#released.get(name),
      () => Object.assign(image.clone(), sampling, { matrixAutoUpdate: false }),
    );
    this.#held.set(name, entry);
    entry.value.matrix.copy(matrix);
    // three goes by the matrix alone. These two tell the shader how to turn a normal map's normals.
    entry.value.rotation = MathUtils.degToRad(style.rotation ?? 0);
    entry.value.repeat.fromArray(style.repeat ?? [1, 1]);
    return entry.value;
  }
}
