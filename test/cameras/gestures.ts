import { frames, keyboard, mount, mouse, sleep, touch } from '../support/index.js';
import { mountCameras } from './scenes.js';

/** A view of 200 px square at the top left of a page that can scroll. */
export async function mountPage(content) {
  const mounted = await mountCameras(content, 'style="width: 200px; height: 200px" max-pixel-ratio="0.25"');
  mount('<div style="height: 3000px"><input /></div>');
  await frames(2);
  return mounted;
}

export async function drag(from, to, button = 'left') {
  await mouse.move(...from);
  await mouse.down({ button });
  await mouse.move(...to, { steps: 3 });
  await mouse.up({ button });
}

/** Each finger is `[fromX, fromY, toX, toY]`. They rest before they lift, so that no fling follows. */
export async function swipe(...fingers) {
  const at = (t) => fingers.map(([x, y, toX, toY]) => [x + (toX - x) * t, y + (toY - y) * t]);
  await touch('touchStart', at(0));
  for (const t of [0.25, 0.5, 0.75, 1]) await touch('touchMove', at(t));
  await sleep(100);
  await touch('touchEnd');
  await frames(2);
}

export async function wheel(at, delta) {
  await mouse.move(...at);
  await mouse.wheel(0, delta);
  await frames(2);
}

export async function holding(key, action) {
  await keyboard.down(key);
  await action();
  await keyboard.up(key);
}

export const pixelOf = (view, point) => Object.values(view.project(point)).slice(0, 2);
