// The configuration in the root is the demo's, with a root and inputs that do not suit Storybook.
import { mergeConfig } from 'vite';
import { sourceConfig } from '../scripts/lib/vite-base.mjs';

export default mergeConfig(sourceConfig, {
  // Storybook's renderer takes Lit as it is, so a pre-bundled copy would be a second one.
  optimizeDeps: { exclude: ['lit'] },
  build: { chunkSizeWarningLimit: 2000, reportCompressedSize: false },
});
