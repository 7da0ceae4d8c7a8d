import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { root } from '../../scripts/lib/run.mjs';
import { writeSceneFiles } from '../package/scene.mjs';
import { command, env, temporaryFolder } from '../package/support/commands.mjs';
import { serveStatic } from '../package/support/static-server.mjs';
import { withScenes } from './scenes.mjs';

const NO_TELEMETRY = {
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
};
const SERVER_PATIENCE_MS = 120_000;

const envOf = (project) => ({
  ...NO_TELEMETRY,
  PATH: join(project, 'node_modules/.bin') + delimiter + env.PATH,
});

/** Runs a command line in a project, with its tools on the PATH. */
export function runIn(project, line, ...more) {
  return command(project, [...line.split(' '), ...more], { moreEnv: envOf(project) });
}

/** A stack's app outside the checkout, with the scenes in its source and the tarball installed. */
export async function installApp({ fixture, assets = 'public', install }, tarball) {
  const project = temporaryFolder(fixture);
  cpSync(join(root, 'test/stacks/fixtures', fixture), project, { recursive: true });
  for (const file of readdirSync(project, { recursive: true }).filter((name) => /\.\w+$/.test(name)))
    writeFileSync(join(project, file), withScenes(readFileSync(join(project, file), 'utf8')));
  mkdirSync(join(project, assets), { recursive: true });
  writeSceneFiles(join(project, assets));
  // None of these flags changes what npm accepts.
  await runIn(project, install ?? 'npm install --prefer-offline --no-audit --no-fund', tarball);
  return project;
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

async function startServer(project, line) {
  const port = await freePort();
  const [file, ...args] = line.replace('PORT', port).split(' ');
  const serverEnv = { ...env, ...envOf(project), HOST: '127.0.0.1', PORT: port };
  // In a group of its own, so that the processes that it starts end with it.
  const child = spawn(file, args, { cwd: project, env: serverEnv, detached: true });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const close = () => void (isRunning() && process.kill(-child.pid, 'SIGKILL'));
  // First, so that the server has ended before its folder is removed.
  process.prependOnceListener('exit', close);
  child.once('exit', () => process.off('exit', close));

  const origin = `http://127.0.0.1:${port}`;
  const signal = AbortSignal.timeout(SERVER_PATIENCE_MS);
  while (isRunning() && !signal.aborted) {
    const response = await fetch(origin, { signal }).catch(() => undefined);
    if (response?.ok) return { origin, close, output: () => output };
    if (response?.status === 500) break;
    await delay(300);
  }
  close();
  throw new Error(`${line} did not serve the page:\n${output}`);
}

/** Builds and serves an app in one of its modes. */
export async function serveApp(project, { build, serve, folders }) {
  if (build) await runIn(project, build);
  if (serve) return startServer(project, serve);
  const site = temporaryFolder('site');
  for (const folder of folders) cpSync(join(project, folder), site, { recursive: true });
  return serveStatic({ '/': site });
}
