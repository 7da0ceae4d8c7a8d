// Our OBJ reader beside three's OBJLoader. OBJ_FILES names a folder of real files to add to the demo's.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { root } from '../../scripts/lib/run.mjs';
import { median } from './median.js';
import { writeLandscape } from './obj-files.mjs';

const PROCESSES = 3;
const WARM_RUNS = 31;

function parse(who, runs, files) {
  const script = join(root, 'test/bench/obj-parse.mjs');
  const args = ['--import=tsx', '--max-old-space-size=4096', script, who, String(runs), ...files];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' }));
}

/** The median of first parses, each in a new process, so that neither warm code nor old garbage counts. */
function coldParse(who, file) {
  const runs = Array.from({ length: PROCESSES }, () => parse(who, 1, [file])[0]);
  return {
    ...runs[0],
    ms: median(runs.map(({ times }) => times[0])),
    peak: median(runs.map(({ peak }) => peak)),
  };
}

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;
const against = (ours, theirs) => `${ours.toPrecision(3)} ms against ${theirs.toPrecision(4)} ms`;

function largeFile(report, folder) {
  const [small, large] = [10e6, 100e6].map((bytes) => {
    const path = join(folder, `${bytes}.obj`);
    writeLandscape(path, bytes);
    return { path, bytes: statSync(path).size };
  });
  const [ours, three] = ['ours', 'three'].map((who) => coldParse(who, large.path));
  if (ours.triangles !== three.triangles) throw new Error('The two readers found different triangles.');
  const name = `${megabytes(large.bytes)} file`;
  report(`${name}, times faster than OBJLoader`, three.ms / ours.ms, {
    atLeast: 8,
    detail: against(ours.ms, three.ms),
  });
  for (const [key, what, atMost] of [
    ['output', 'output size', 0.333],
    ['peak', 'peak memory of the process', 0.5],
  ]) {
    const detail = `${megabytes(ours[key])} against ${megabytes(three[key])}`;
    report(`${name}, ${what} over OBJLoader's`, ours[key] / three[key], { atMost, detail });
  }
  const perByte = coldParse('ours', small.path).ms / small.bytes;
  report('time for each byte at 100 MB over that at 10 MB', ours.ms / large.bytes / perByte, {
    atMost: 1.25,
  });
}

function realFiles(report) {
  const files = [join(root, 'demo/assets'), process.env.OBJ_FILES]
    .filter(Boolean)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.obj$/i.test(file) && statSync(file).size > 100e3);
  for (const file of files) {
    const [ours, three] = ['ours', 'three'].map((who) => parse(who, WARM_RUNS, [file])[0].times);
    const detail = `${against(median(ours), median(three))}; the first parse ${against(ours[0], three[0])}`;
    report(`${basename(file)}, times faster than OBJLoader`, median(three) / median(ours), {
      atLeast: 1,
      detail,
    });
  }
}

export default async function objBenchmark({ report }) {
  const folder = mkdtempSync(join(tmpdir(), 'diorama-obj-'));
  try {
    largeFile(report, folder);
    realFiles(report);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
