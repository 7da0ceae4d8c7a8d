import type { Preview } from '@storybook/web-components-vite';
import '../src/index.js';
import './preview.css';

export default {
  tags: ['autodocs'],
  parameters: {
    controls: { expanded: true },
    docs: { codePanel: true, canvas: { sourceState: 'shown' }, source: { excludeDecorators: true } },
  },
} satisfies Preview;
