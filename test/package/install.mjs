import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readJson } from '../../scripts/lib/files.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { command, temporaryFolder } from './support/commands.mjs';

const { packages } = readJson(join(root, 'package-lock.json'));

/** The tarball that `npm pack` makes of the checkout, which builds it first. `TARBALL` names one to use instead. */
export async function pack() {
  if (process.env.TARBALL) return resolve(process.env.TARBALL);
  const folder = temporaryFolder('tarball');
  await command(root, ['npm', 'pack', '--pack-destination', folder]);
  return join(folder, readdirSync(folder)[0]);
}

/** The URL of a repository with the checkout's files as they are now, committed or not. */
export async function gitUrl() {
  const folder = temporaryFolder('repository');
  const listing = await command(root, [
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  for (const file of listing.split('\0').filter((file) => file && existsSync(join(root, file))))
    cpSync(join(root, file), join(folder, file));
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'];
  const git = (...args) =>
    command(folder, ['git', ...settings.flatMap((setting) => ['-c', setting]), ...args]);
  await git('init');
  await git('add', '.');
  await git('commit', '-m', 'The package');
  return `git+${pathToFileURL(folder)}`;
}

/** A new project outside the checkout that has installed the package, and tools at our versions. */
export async function projectWith(source, tools = []) {
  const folder = temporaryFolder('project');
  writeFileSync(join(folder, 'package.json'), '{ "name": "app", "private": true, "type": "module" }');
  const pinned = tools.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  await command(folder, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source, ...pinned]);
  return folder;
}
