import type { PropertyValues } from 'lit';
import {
  attribute,
  type AttributeType,
  boolean,
  color,
  define,
  integer,
  keyword,
  type LoadContext,
  type LoadRequest,
  MESHES_CHANGED,
  ModelElement,
  text,
  url,
} from '../base.js';
import { parseUrl } from '../utils/urls.js';
import { alphaOf, toColor } from '../utils/colors.js';
import { quote } from '../utils/errors.js';
import '../model/scene-node.js';
import { choose, namesIn } from './draw/choose.js';
import type { Style } from './draw/materials.js';
import type { Choice, ModelCopy } from './draw/model-copy.js';
import type { ObjAsset } from './load/load-model.js';
import type { LoadSettings } from './load/settings.js';
import type { ObjModel } from './model.js';
import { CODE_PAGES, codePageDecoder } from './statements/code-pages.js';
import { writeObj } from './write/write-obj.js';

const LOAD_SETTINGS = ['mtl', 'encoding', 'maxBytes', 'maxLineLength', 'maxFaceCorners'];

function encodingName(): AttributeType<string> {
  return {
    accepts: `a code page such as ${CODE_PAGES}`,
    parse(input) {
      try {
        return typeof input === 'string' && input ? (codePageDecoder(input)?.encoding ?? 'utf-8') : undefined;
      } catch {
        return undefined;
      }
    },
    format: (name) => name,
  };
}

/**
 * A Wavefront OBJ model with its MTL materials and textures. Large files are read in a worker while
 * they download, and tags with the same file are drawn together.
 *
 * @summary A model from an OBJ file.
 * @tag obj-mesh
 */
export class ObjMesh extends ModelElement<ObjAsset> {
  /** The URL of a material library to use in place of those that the file names. */
  @attribute(url()) declare mtl: string | null;
  /** The code page of the OBJ and MTL files, such as `windows-1251`, `gbk`, `big5`, `shift_jis` or `euc-kr`, if they are not Unicode. */
  @attribute(encodingName()) declare encoding: string | null;
  /** Shows only the objects with this name, or else the groups with it. */
  @attribute(text()) declare object: string | null;
  /** Shows only the object at this place in the file, from 0. */
  @attribute(integer({ min: 0 })) declare objectIndex: number | null;
  /** The axis that points up in the file. CAD programs and scanners often use `z`. */
  @attribute(keyword('y', 'z'), 'y') declare upAxis: 'y' | 'z';
  /** Replaces the colour of every material. It tints textures and vertex colours. */
  @attribute(color()) declare color: string | null;
  /** Draws only the edges of its triangles. */
  @attribute(boolean(), false) declare wireframe: boolean;
  /** Lights each triangle as the flat facet that it is. */
  @attribute(boolean(), false) declare flatShading: boolean;
  /** A file with more bytes than this is refused. */
  @attribute(integer({ min: 1 }), 2147483648) declare maxBytes: number;
  /** A file with a line of more bytes than this is refused. */
  @attribute(integer({ min: 1 }), 4194304) declare maxLineLength: number;
  /** A file with a face of more corners than this is refused. */
  @attribute(integer({ min: 3 }), 10000) declare maxFaceCorners: number;

  /** What is shown in place of `src`. */
  #source?: ObjModel | File[];
  #settingsKey = this.#keyOfSettings();
  #asset?: ObjAsset;
  #copy?: ModelCopy;
  #chosen: string | number | null = null;

  /**
   * The parsed model with its materials, or null while none has loaded. Tags share it: do not change it.
   * Setting a model shows it in place of `src`, until `src` is next set.
   */
  get model(): ObjModel | null {
    return this.#given ?? this.#asset?.model ?? null;
  }

  set model(model: ObjModel | null | undefined) {
    const valid = Array.isArray(model?.objects) ? (model as ObjModel) : undefined;
    if (!valid && model !== null && model !== undefined)
      this.warn(
        `cannot use model=${quote(model)}. It accepts the result of parseObj() or of a ?mesh import.`,
      );
    const unloaded = valid && !this.#asset && !this.sourceController.loading && !this.sourceController.failed;
    if (valid !== this.#source || unloaded) void this.#use(valid);
  }

  /** Shows the OBJ among dropped or picked files, with its MTL and textures. Settles as `loaded` does. */
  override open(files: File | Iterable<File> | ArrayLike<File>): Promise<void> {
    return this.#use('arrayBuffer' in files ? [files] : Array.from(files));
  }

  /** The whole model as OBJ text, in the file's coordinates. Throws while none has loaded. */
  toObj(): string {
    const { model } = this;
    if (!model) throw new Error('<obj-mesh> has no model to write. Wait for `loaded` first.');
    return writeObj(model);
  }

  protected override async load(address: string, context: LoadContext): Promise<ObjAsset> {
    const { fetchModel, loadAsset } = await import('./load/load-model.js');
    const settings = this.#settings();
    const name = address.startsWith('data:') ? 'data:…' : (this.src ?? address);
    return loadAsset(address, settings, context, (shared) =>
      fetchModel(address, name, settings.reading, shared),
    );
  }

  protected override request(): LoadRequest<ObjAsset> | undefined {
    const source = this.#source;
    if (!source) return super.request();
    const load = async (context: LoadContext): Promise<ObjAsset> => {
      const { loadFiles, loadGiven } = await import('./load/other-sources.js');
      return Array.isArray(source)
        ? loadFiles(source, this.#settings(), context)
        : loadGiven(source, this.baseURI, this.#settings(), context);
    };
    const files = Array.isArray(source) && quote(source.map(({ name }) => name).join('", "'));
    return { name: files || 'the model', load };
  }

  protected override show(asset: ObjAsset | undefined): void {
    const previous = this.#copy;
    const copy = asset?.copy(this.#choices(asset.model), this.#style());
    [this.#asset, this.#copy] = [asset, copy];
    copy?.setUpAxis(this.upAxis);
    this.present(copy?.root, copy && (() => copy.bounds()));
    previous?.dispose();
  }

  protected override attributeSet(property: string): void {
    super.attributeSet(property);
    if (property === 'src' && this.src && this.#source) void this.#use(undefined);
    // Setting one of these again, even to the value it had, makes it win over the other.
    if (property === 'object' || property === 'objectIndex') this.requestUpdate();
    if (!LOAD_SETTINGS.includes(property) || this.#settingsKey === this.#keyOfSettings()) return;
    this.#settingsKey = this.#keyOfSettings();
    if (this.src || this.#source) void this.loadInstead(undefined);
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const copy = this.#copy;
    if (!copy) return;
    const restyled = changed.has('color') || changed.has('wireframe') || changed.has('flatShading');
    if (this.#wanted() !== this.#chosen) this.show(this.#asset);
    else if (!restyled && !changed.has('upAxis')) return;
    else if (restyled) copy.restyle(this.#style());
    if (changed.has('upAxis')) {
      this.#copy?.setUpAxis(this.upAxis);
      this.boundsChanged();
    }
    this.dispatchEvent(new Event(MESHES_CHANGED));
  }

  get #given(): ObjModel | undefined {
    return Array.isArray(this.#source) ? undefined : this.#source;
  }

  #use(source: ObjModel | File[] | undefined): Promise<void> {
    this.#source = source;
    return this.loadInstead(undefined);
  }

  #keyOfSettings(): string {
    return [this.mtl, this.encoding, this.maxBytes, this.maxLineLength, this.maxFaceCorners].join();
  }

  #settings(): LoadSettings {
    const { mtl, baseURI, encoding, maxBytes, maxLineLength, maxFaceCorners } = this;
    // An address that is not valid fails when it is fetched, as a missing library does.
    const address = mtl && (parseUrl(mtl, baseURI)?.href ?? mtl);
    return {
      mtl: address || undefined,
      reading: { encoding: encoding ?? undefined, maxBytes, maxLineLength, maxFaceCorners },
    };
  }

  #style(): Style {
    const { color: css, wireframe, flatShading } = this;
    return { color: css ? toColor(css) : null, opacity: css ? alphaOf(css) : 1, wireframe, flatShading };
  }

  #wanted(): string | number | null {
    return this.lastSet('object', 'objectIndex') === 'objectIndex' ? this.objectIndex : this.object || null;
  }

  #choices({ objects }: ObjModel): Choice[] {
    const wanted = (this.#chosen = this.#wanted());
    const chosen = wanted === null ? [] : choose(objects, wanted);
    if (chosen.length > 0) return chosen;
    if (wanted !== null) {
      const [name, accepts] =
        typeof wanted === 'number'
          ? ['object-index', `0 to ${objects.length - 1}`]
          : ['object', `the file's names: ${quote(namesIn(objects).join('", "'))}`];
      this.warn(`cannot use ${name}=${quote(wanted)}, and shows the whole model. It accepts ${accepts}.`);
    }
    return objects.map((object) => ({ object }));
  }
}

define('obj-mesh', ObjMesh);

declare global {
  interface HTMLElementTagNameMap {
    'obj-mesh': ObjMesh;
  }
}
