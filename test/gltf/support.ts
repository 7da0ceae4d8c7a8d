import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/gltf/gltf-scene.js';
import '../../src/view/scene-view.js';
import { isBlue, isDrawn, isGreen, isRed, mountView, picture, png, serve } from '../support/index.js';
import { CAMERA, glb, pixelOf } from './models.js';

/** Serves a model, given as bytes or as a description, and returns its URL. */
export async function urlOf(model) {
  return (await serve({ 'a.glb': model instanceof Uint8Array ? model : glb(model) })).url('a.glb');
}

/** An image for a material's `texture`, from rows of CSS colours. */
export async function pngImage(rows) {
  return { bytes: new Uint8Array(await (await png(rows, 4)).arrayBuffer()), mimeType: 'image/png' };
}

/** A settled view of one `<gltf-scene>`. */
export async function mountModel(source, attributes = '', content = '') {
  const url = typeof source === 'string' ? source : await urlOf(source);
  const view = await mountView(`${CAMERA}<gltf-scene src="${url}" ${attributes}>${content}</gltf-scene>`);
  return { view, url, model: view.querySelector('gltf-scene') };
}

/** One letter for each point: r, g or b, a dot for nothing and ? for another colour. A lone number is an x. */
export async function colorsAt(view, ...points) {
  const shot = await picture(view);
  const letter = (pixel) =>
    isRed(pixel) ? 'r' : isGreen(pixel) ? 'g' : isBlue(pixel) ? 'b' : isDrawn(pixel) ? '?' : '.';
  return points.map((point) => letter(shot.at(...pixelOf(...[point].flat())))).join('');
}

/** A settled view of several models, each given as `[model, attributes]`. */
export async function mountModels(models, viewAttributes = '', content = '') {
  const tags = models.map(async ([source, attributes = '']) => {
    const url = typeof source === 'string' ? source : await urlOf(source);
    return `<gltf-scene src="${url}" ${attributes}></gltf-scene>`;
  });
  const view = await mountView(CAMERA + (await Promise.all(tags)).join('') + content, viewAttributes);
  return { view, models: [...view.querySelectorAll('gltf-scene')] };
}
