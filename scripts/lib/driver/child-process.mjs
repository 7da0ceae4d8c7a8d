import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';

/** @type {Set<import('node:child_process').ChildProcess>} */
const running = new Set();

process.on('exit', () => running.forEach((child) => child.kill()));

/** @param {NodeJS.Signals} signal */
const exitOnSignal = (signal) => process.exit(128 + constants.signals[signal]);

/**
 * Starts a program that ends when this process does, at the latest.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} options
 */
export function startChild(command, args, options) {
  // Node skips its `exit` listeners when a signal ends it.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.off(signal, exitOnSignal).on(signal, exitOnSignal);
  const child = spawn(command, args, options);
  running.add(child);
  const exited = once(child, 'exit').finally(() => running.delete(child));
  return {
    child,
    /** Rejects when the program ends. Race it against waiting for the program to be ready. */
    failure: () => exited.then(([code]) => Promise.reject(new Error(`${command} ended with code ${code}.`))),
    async stop() {
      child.kill();
      await exited;
    },
  };
}
