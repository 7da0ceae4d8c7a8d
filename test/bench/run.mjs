// Usage: npm run bench [-- name…]. Runs each <name>.bench.mjs and prints its ratios.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { installIfMissing } from '../../scripts/lib/install.mjs';
import { root } from '../../scripts/lib/run.mjs';

const folder = join(root, 'test/bench');
installIfMissing(folder);

const all = readdirSync(folder).flatMap((file) => file.match(/^(.+)\.bench\.mjs$/)?.[1] ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = names.filter((name) => !all.includes(name));
if (unknown.length > 0) throw new Error(`No benchmark is called ${unknown}. There are: ${all.join(', ')}.`);

/** Prints one figure, with its target if it has one. A miss is reported, and is no failure. */
function report(what, value, { atLeast, atMost, detail } = {}) {
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const target = atLeast === undefined ? atMost !== undefined && `at most ${atMost}` : `at least ${atLeast}`;
  const verdict = target ? (met ? 'met  ' : 'SHORT') : '     ';
  const notes = [target && `target ${target}`, detail].filter(Boolean).join('; ');
  console.log(`  ${verdict} ${what}: ${Number(value.toPrecision(3))}${notes && ` (${notes})`}`);
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}, software GPU`);
for (const name of names) {
  console.log(`\n${name}`);
  const { default: benchmark } = await import(`./${name}.bench.mjs`);
  await benchmark({ report });
}
