// npm runs this before it packs the project, which it also does to install it from a git URL.
// It runs it after an install in a checkout too, where a build would only cost time.
import { existsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { root, run } from './lib/run.mjs';

const { npm_command: command = '', INIT_CWD: calledFrom = root } = process.env;
const installingHere = ['ci', 'install'].includes(command) && (resolve(calledFrom) + sep).startsWith(root);

if (!installingHere || !existsSync(join(root, '.git'))) {
  run(process.execPath, ['scripts/setup.mjs']);
  run(process.execPath, ['scripts/build.mjs']);
}
