import { expect } from 'chai';
import { browser, cdp, command } from './commands.js';

/** WebKit's PNG encoder rounds down once more than the others, which doubles in a half-transparent pixel. */
export const TRANSLUCENT_ROUNDING = browser === 'webkit' ? 2 : 0;

export class Picture {
  constructor({ data, width, height }) {
    Object.assign(this, { data, width, height });
  }

  /** `crop` is `[x, y, width, height]`. WebKit's `createImageBitmap` does not crop a file rightly. */
  static async from(blob, crop = undefined) {
    const bitmap = await createImageBitmap(blob);
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', {
      willReadFrequently: true,
    });
    context.drawImage(bitmap, 0, 0);
    return new Picture(context.getImageData(...(crop ?? [0, 0, bitmap.width, bitmap.height])));
  }

  /** `[r, g, b, a]`, each from 0 to 255; by default at the centre. */
  at(x = this.width / 2, y = this.height / 2) {
    const offset = (Math.floor(y) * this.width + Math.floor(x)) * 4;
    return [...this.data.subarray(offset, offset + 4)];
  }

  /** How many pixels pass a test of `([r, g, b, a], x, y)`, with their centre and their box. */
  find(test) {
    const found = {
      count: 0,
      x: 0,
      y: 0,
      left: Infinity,
      top: Infinity,
      right: -Infinity,
      bottom: -Infinity,
    };
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!test(this.at(x, y), x, y)) continue;
        found.count++;
        found.x += x + 0.5;
        found.y += y + 0.5;
        found.left = Math.min(found.left, x);
        found.top = Math.min(found.top, y);
        found.right = Math.max(found.right, x + 1);
        found.bottom = Math.max(found.bottom, y + 1);
      }
    }
    return { ...found, x: found.x / found.count, y: found.y / found.count };
  }

  count(test) {
    return this.find(test).count;
  }

  /** How many pixels differ from the other picture's by more than `tolerance` in some channel. */
  differences(other, tolerance = 4) {
    expect([other.width, other.height], 'picture size').to.eql([this.width, this.height]);
    return this.count((pixel, x, y) =>
      other.at(x, y).some((channel, i) => Math.abs(channel - pixel[i]) > tolerance),
    );
  }
}

/** The view's own picture once it has settled, through `toBlob()`. */
export async function picture(view, options = {}) {
  await view.settled();
  return Picture.from(await view.toBlob(options));
}

const blobOf = (base64) => new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);

/** What the browser really shows in an element's box, the page behind and HTML on top included. */
export async function screenshot(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  if (browser !== 'chromium') {
    const crop = [x, y, width, height].map(Math.round);
    return Picture.from(blobOf(await command('screenshot')), crop);
  }
  const clip = { x: x + scrollX, y: y + scrollY, width, height, scale: 1 };
  const { data } = await cdp('Page.captureScreenshot', { clip });
  return Picture.from(blobOf(data));
}

const isMostly = (channel, pixel) =>
  pixel[3] > 128 && [0, 1, 2].every((other) => other === channel || pixel[channel] > pixel[other] + 50);

// Each is a function of its own, so that a failed `satisfy` prints its name.
export const isRed = (pixel) => isMostly(0, pixel);
export const isGreen = (pixel) => isMostly(1, pixel);
export const isBlue = (pixel) => isMostly(2, pixel);
export const isDrawn = (pixel) => pixel[3] > 0;

/** `r`, `g` or `b`; `-` where nothing is drawn, and `?` for any other colour. */
export const hueOf = (pixel) =>
  !isDrawn(pixel) ? '-' : isRed(pixel) ? 'r' : isGreen(pixel) ? 'g' : isBlue(pixel) ? 'b' : '?';

/** Compares a number, or as many items of a list as `expected` has. */
export function expectClose(actual, expected, tolerance = 1e-6, label = '') {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : [...value]));
  const close = wanted.every((value, i) => Math.abs(got[i] - value) <= tolerance);
  expect(close, `${label} [${got}] should be within ${tolerance} of [${wanted}]`).to.be.true;
}
