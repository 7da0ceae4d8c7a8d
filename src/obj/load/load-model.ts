import { AssetCache, download, type LoadContext } from '../../base.js';
import { quote } from '../../utils/errors.js';
import { loadMaterialTemplates, type Style } from '../draw/materials.js';
import { type Choice, ModelCopy } from '../draw/model-copy.js';
import { SubmeshCache } from '../draw/submeshes.js';
import type { ObjReadOptions } from '../limits.js';
import type { ObjModel } from '../model.js';
import { loadMaterials, reportWarnings } from './libraries.js';
import { type FileLocation, webLocation } from './locations.js';
import { readDownload } from './read-download.js';
import type { LoadSettings } from './settings.js';

/** A model without its materials. It is cached by itself, so that a new `mtl` does not parse it again. */
export interface BareModel {
  readonly model: ObjModel;
  readonly submeshCache: SubmeshCache;
  readonly location: FileLocation;
}

/** All that the tags which show one model share. */
export interface ObjAsset {
  readonly model: ObjModel;
  /** Makes one tag's own nodes. */
  copy(choices: readonly Choice[], style: Style): ModelCopy;
}

const bareModels = new AssetCache<BareModel>();
const assets = new AssetCache<ObjAsset>();

export function bareModel(model: ObjModel, location: FileLocation, context: LoadContext): BareModel {
  if (model.objects.length === 0) {
    const [first] = model.warnings;
    throw new Error(`it has no geometry${first ? ` (line ${first.line}: ${first.message})` : ''}`);
  }
  const submeshCache = new SubmeshCache();
  context.defer(() => submeshCache.dispose());
  return { model, submeshCache, location };
}

/** Downloads and parses an OBJ. The files that it names are beside its URL, unless a location is given. */
export async function fetchModel(
  url: string,
  name: string,
  options: ObjReadOptions,
  context: LoadContext,
  location?: FileLocation,
): Promise<BareModel> {
  const file = await download(url, context);
  const model = await readDownload(file, options, context.signal);
  const bare = bareModel(model, location ?? webLocation([file.url], [file.url, url]), context);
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
    const { model: bare, submeshCache, location } = await bareModels.use(bareKey, context, loadBare);
    const materials = (!mtl && bare.materials) || (await loadMaterials(bare, location, settings, context));
    const model = { ...bare, materials };
    const hasLinesOrPoints = model.objects.some(({ lines, points }) => lines.length + points.length > 0);
    const [templates, linesAndPoints] = await Promise.all([
      loadMaterialTemplates(model, location, context),
      hasLinesOrPoints ? import('../draw/lines-and-points.js') : undefined,
    ]);
    const resources = { origin: model.origin, submeshCache, templates, linesAndPoints };
    return { model, copy: (choices, style) => new ModelCopy(resources, choices, style) };
  });
}
