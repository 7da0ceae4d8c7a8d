import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from '../lib/files.mjs';
import { root } from '../lib/run.mjs';
import { REWRITTEN, VENDORED } from '../lib/vendored.mjs';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** Works that arrive inside another package's files, by a part of the path that gives them away. */
const EMBEDDED = [
  ['/extras/lib/earcut.js', 'Earcut', 'Mapbox', 'ISC'],
  ['/nodes/materialx/', 'MaterialX', 'Contributors to the MaterialX Project', 'Apache-2.0'],
  ['/draco_', 'Draco', 'The Draco Authors', 'Apache-2.0'],
  ['/basis_', 'Basis Universal', 'Binomial LLC', 'Apache-2.0'],
  ['/basis_', 'Zstandard', 'Meta Platforms, Inc. and affiliates', 'BSD-3-Clause'],
  ['/zstddec.', 'zstddec', 'Don McCurdy', 'MIT'],
  ['/ktx-parse.', 'KTX-Parse', 'Don McCurdy', 'MIT'],
  ['/meshopt_', 'meshoptimizer', 'Arseny Kapoulkine', 'MIT'],
  ['/fflate.', 'fflate', 'Arjun Barrett', 'MIT'],
  ['/EXRLoader.', 'TinyEXR', 'Syoyo Fujita', 'BSD-3-Clause'],
  [
    '/EXRLoader.',
    'OpenEXR',
    'Industrial Light & Magic, a division of Lucas Digital Ltd. LLC',
    'BSD-3-Clause',
  ],
  ['/glue.wasm', 'Lua', 'Lua.org, PUC-Rio', 'MIT'],
];

/** Installed packages that carry each licence's standard wording. */
const WORDING_FROM = {
  MIT: 'three',
  'BSD-3-Clause': 'lit',
  'Apache-2.0': 'typescript',
  ISC: 'semver',
};

/** @param {string} name */
function licenceOf(name) {
  const folder = join(root, 'node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is shipped, and has no licence file to ship with it.`);
  return readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim();
}

/** @param {string} title @param {string} text */
function section(title, text) {
  return `${'='.repeat(80)}\n${title}\n${'='.repeat(80)}\n\n${text}\n`;
}

/**
 * The licence of every work that the vendored files and these modules come from.
 * @param {string[]} modules
 */
export function noticesFor(modules) {
  const vendored = Object.values(VENDORED).flatMap((files) => files.map((file) => `node_modules/${file}`));
  const paths = [...vendored, ...modules].map((file) => file.replaceAll('\\', '/'));
  const names = paths.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const packages = [...new Set(names)].sort().map((name) => {
    const { version } = readJson(join(root, 'node_modules', name, 'package.json'));
    const changes = Object.entries(REWRITTEN)
      .filter(([file]) => file.startsWith(`${name}/`))
      .map(([, { notice }]) => notice);
    return section(`${name} ${version}`, [...changes, licenceOf(name)].join('\n\n'));
  });

  const embedded = EMBEDDED.filter(([part]) => paths.some((path) => path.includes(part)));
  const shared = Object.entries(WORDING_FROM).flatMap(([licence, source]) => {
    const works = embedded.filter((work) => work[3] === licence);
    if (works.length === 0) return [];
    const holders = works.map(([, name, holder]) => `${name}: Copyright (c) ${holder}`).join('\n');
    const wording = licenceOf(source).replace(/^Copyright .*\n+/m, '');
    return section(`${works.map(([, name]) => name).join(', ')} (${licence})`, `${holders}\n\n${wording}`);
  });

  const own = section('diorama-elements', readFileSync(join(root, 'LICENSE'), 'utf8').trim());
  return [own, ...packages, ...shared].join('\n');
}
