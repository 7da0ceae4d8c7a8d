import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

/** Runs a script that starts a Vite dev server, and resolves when it has printed its address. */
export function startDevServer(cwd, args) {
  const child = spawn(process.execPath, args, { cwd, stdio: ['pipe', 'pipe', 'pipe'] });
  const close = () => child.kill();
  process.once('exit', close);
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (data) => {
      output += stripVTControlCharacters(String(data));
      const origin = /(http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (origin) resolve({ origin, close, output: () => output });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`The dev server ended:\n${output}`)));
  });
}
