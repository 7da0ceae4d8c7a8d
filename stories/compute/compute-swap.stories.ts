import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { ComputeWorker } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Compute/compute-swap', ...tagMeta('compute-swap') } satisfies Meta;

const [COLUMNS, ROWS] = [40, 24];
/** Five cells that stay lively for hundreds of generations. */
const R_PENTOMINO = [420, 421, 459, 460, 500];
const START = Uint32Array.from({ length: COLUMNS * ROWS }, (_, i) => Number(R_PENTOMINO.includes(i)));

function paint({ target }: Event): void {
  const worker = target as ComputeWorker;
  const grid = worker.view.querySelector('grid-view');
  worker.read<Uint32Array>('cells').forEach((age, i) => {
    grid.setCell(
      i % COLUMNS,
      Math.floor(i / COLUMNS),
      age ? { color: age > 3 ? '#4aa8ff' : '#ffb454' } : null,
    );
  });
}

/** The pass reads `cells` and writes `next`; the swap makes that the following generation's input. */
export const GameOfLife: StoryObj = {
  args: { buffers: 'cells next' },
  render: (args) => html`
    <scene-view alt="The game of life on a grid" background="#10141f">
      <orbit-camera center="0 0 0" distance="38" yaw="0" pitch="60"></orbit-camera>
      <grid-view cells="40 24" color="#232c45"></grid-view>
      <compute-worker @result=${paint}>
        <compute-buffer name="size" kind="uniform" initial="40 24"></compute-buffer>
        <compute-buffer name="cells" kind="staging" .initial=${START}></compute-buffer>
        <compute-buffer name="next" kind="storage"></compute-buffer>
        <compute-pass src="assets/life.wgsl" count="40 24"></compute-pass>
        <compute-swap ${argsOf(args)}></compute-swap>
      </compute-worker>
    </scene-view>
  `,
};
