// Makes a fresh clone ready: installs what is missing, and copies the third-party files that ship with us.
import { installIfMissing } from './lib/install.mjs';
import { root } from './lib/run.mjs';
import { copyVendored } from './lib/vendored.mjs';

installIfMissing(root);
copyVendored();
