import { createRequire } from 'node:module';
import { Compatibility } from './compatibility.mjs';

const require = createRequire(import.meta.url);

/** @typedef {{ feature: string, line: number, prefixes?: string[] }} Use A feature that some code uses. */

/** MDN's data for the browsers in package.json. */
export const compatibility = new Compatibility(
  require('@mdn/browser-compat-data'),
  require('../../package.json').browserslist,
);
