// Makes a fresh clone ready: installs what is missing, and makes the files in src/ that git ignores.
// Nearly every script runs this first, so it must be quick when there is nothing to do.
import { updateIntegrations } from './generate/integrations.mjs';
import { installIfMissing } from './lib/install.mjs';
import { root } from './lib/run.mjs';
import { updateVendored } from './lib/vendored.mjs';

installIfMissing(root);
await updateVendored();
await updateIntegrations();
