import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/run.mjs';

const VERSION = '1.8.0';

/** The path of A-Frame's bundle. Installing the package needs GitHub, but its tarball holds the bundle. */
export function aframeBundle() {
  const cwd = join(root, 'test/bench/node_modules/.aframe');
  const bundle = 'package/dist/aframe-master.min.js';
  if (!existsSync(join(cwd, bundle))) {
    mkdirSync(cwd, { recursive: true });
    execFileSync('npm', ['pack', '--silent', `aframe@${VERSION}`], { cwd });
    execFileSync('tar', ['-xzf', `aframe-${VERSION}.tgz`, bundle], { cwd });
  }
  return join(cwd, bundle);
}
