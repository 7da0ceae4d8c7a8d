import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Without what `npm run` adds, so that a command behaves as it would for a user. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$|NODE_ENV$)/.test(name)),
);

/** Resolves to a command's output. When it fails, so does this, unless `mayFail`. */
export function command(cwd, [file, ...args], { mayFail = false, moreEnv = {} } = {}) {
  return new Promise((resolve, reject) => {
    execFile(
      file,
      args,
      { cwd, env: { ...env, ...moreEnv }, maxBuffer: 2 ** 26 },
      (error, stdout, stderr) => {
        if (error && !mayFail) reject(new Error(`${file} ${args.join(' ')} failed:\n${stdout}${stderr}`));
        else resolve(stdout);
      },
    );
  });
}

const temporaryFolders = [];
process.once('exit', () => {
  for (const folder of temporaryFolders) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder outside the checkout, for as long as this process runs. */
export function temporaryFolder(name) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `diorama-${name}-`)));
  temporaryFolders.push(folder);
  return folder;
}
