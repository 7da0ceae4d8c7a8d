import { AssetCache, download, type LoadContext } from '../../base.js';
import { quote } from '../../utils/errors.js';
import { loadLooks, type Style } from '../draw/looks.js';
import { type Choice, ModelCopy } from '../draw/model-copy.js';
import { Shapes } from '../draw/shapes.js';
import type { ObjReadOptions } from '../limits.js';
import type { ObjModel } from '../model.js';
import { loadMaterials, reportWarnings } from './libraries.js';
import { type Place, webPlace } from './places.js';
import { readDownload } from './read-download.js';
import type { LoadSettings } from './settings.js';

/** A model without its materials, which can change while this stays. */
export interface BareModel {
  readonly model: ObjModel;
  readonly shapes: Shapes;
  readonly place: Place;
}

/** All that the tags which show one model share. */
export interface ObjAsset {
  readonly model: ObjModel;
  /** Makes one tag's own nodes. */
  copy(choices: readonly Choice[], style: Style): ModelCopy;
}

const bareModels = new AssetCache<BareModel>();
const assets = new AssetCache<ObjAsset>();

export function bareModel(model: ObjModel, place: Place, context: LoadContext): BareModel {
  if (model.objects.length === 0) {
    const [first] = model.warnings;
    throw new Error(`it has no geometry${first ? ` (line ${first.line}: ${first.message})` : ''}`);
  }
  const shapes = new Shapes();
  context.defer(() => shapes.dispose());
  return { model, shapes, place };
}

/** Downloads and parses an OBJ. Its place is on the web, unless another is given. */
export async function fetchModel(
  url: string,
  name: string,
  options: ObjReadOptions,
  context: LoadContext,
  place?: Place,
): Promise<BareModel> {
  const file = await download(url, context);
  const model = await readDownload(file, options, context.signal);
  const bare = bareModel(model, place ?? webPlace([file.url], [file.url, url]), context);
  reportWarnings(quote(name), model.warnings, context);
  return bare;
}

/** The asset for a key, shared by all tags with that key and these settings. */
export function loadAsset(
  key: string,
  settings: LoadSettings,
  user: LoadContext,
  loadBare: (context: LoadContext) => Promise<BareModel>,
): Promise<ObjAsset> {
  const { mtl, reading } = settings;
  const bareKey = `${JSON.stringify(reading)} ${key}`;
  return assets.use(`${mtl} ${bareKey}`, user, async (context) => {
    const { model: bare, shapes, place } = await bareModels.use(bareKey, context, loadBare);
    const materials = (!mtl && bare.materials) || (await loadMaterials(bare, place, settings, context));
    const model = { ...bare, materials };
    const hasStrokes = model.objects.some(({ lines, points }) => lines.length + points.length > 0);
    const [looks, strokes] = await Promise.all([
      loadLooks(model, place, context),
      hasStrokes ? import('../draw/strokes.js') : undefined,
    ]);
    const shared = { origin: model.origin, shapes, looks, strokes };
    return { model, copy: (choices, style) => new ModelCopy(shared, choices, style) };
  });
}
