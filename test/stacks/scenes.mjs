// What each stack shows: the README's scene, and the one that needs every worker and wasm file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../scripts/lib/run.mjs';
import { SCENE } from '../package/scene.mjs';
import { pixelsOf } from '../package/support/pages.mjs';

/** Paused and seeded, so that the picture does not depend on how long the page took to load. */
const README_SCENE = /<scene-view[^]*?<\/scene-view>/
  .exec(readFileSync(join(root, 'README.md'), 'utf8'))[0]
  .replace('<scene-view', '<scene-view id="readme" paused')
  .replace('<particle-effect', '<particle-effect seed="1"')
  .replace('assets/', '');

const MARKUP = `${SCENE}\n${README_SCENE}`;

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const JSX = MARKUP.replace(/(?<=<\/?)[a-z-]+/g, (tag) => camelCase(`-${tag}`)).replace(
  /[a-z-]+(?==")/g,
  camelCase,
);

/** A fixture's file with the scenes in place of the comment that marks where they go. */
export function withScenes(source) {
  return source.replace('<!-- scenes -->', MARKUP).replace('{/* scenes */}', JSX);
}

/** Hides each tag in turn, which must take its part of the picture with it. */
export async function expectReadmeScene(page) {
  const view = page.locator('#readme');
  await view.evaluate((element) => element.step(0.1, 5));
  let before = await pixelsOf(view);
  for (const tag of ['particle-effect', 'obj-mesh', 'grid-view']) {
    await view.evaluate(
      (element, name) => ((element.querySelector(name).hidden = true), element.settled()),
      tag,
    );
    const after = await pixelsOf(view);
    const changed = after.filter((pixel, i) => pixel.some((value, c) => Math.abs(value - before[i][c]) > 16));
    expect(changed.length, tag).to.be.above(100);
    before = after;
  }
  expect([...new Set(before.map(String))], 'the background').to.eql(['16,20,30']);
}
