import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { ComputeWorker } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Compute/compute-worker', ...tagMeta('compute-worker') } satisfies Meta;

function drawBars({ target }: Event): void {
  const worker = target as ComputeWorker;
  const counts = worker.read<Uint32Array>('sums');
  const bars = Array.from(counts, (count, i) => {
    const height = (5 * count) / Math.max(...counts);
    return Object.assign(document.createElement('shape-mesh'), {
      position: [i - 7.5, height / 2, 0],
      scale: [0.8, height, 1],
      color: '#7cb7ff',
    });
  });
  worker.view.querySelector('scene-group').replaceChildren(...bars);
}

function throwMore({ target }: Event): void {
  const worker = (target as Element).parentElement.querySelector('compute-worker');
  worker.write('game', { dice: 3, seed: Math.floor(Math.random() * 1e9) });
  void worker.execute().catch((error) => ((target as Element).textContent = error.message));
}

/** Runs in every frame of its view. */
export const Continuous: StoryObj = {
  render: (args) => html`
    <scene-view alt="A flock of darts" background="#10141f">
      <orbit-camera center="0 0 0" distance="20" pitch="20"></orbit-camera>
      <grid-view cells="18 14" position="0 -4 0"></grid-view>
      <compute-worker ${argsOf(args)}>
        <compute-buffer name="rules" kind="uniform" initial="0.016 1 1 1"></compute-buffer>
        <compute-buffer name="boids" kind="storage" length="400"></compute-buffer>
        <compute-buffer name="next" kind="storage"></compute-buffer>
        <compute-pass src="assets/boids.wgsl"></compute-pass>
        <compute-swap buffers="boids next"></compute-swap>
      </compute-worker>
      <compute-instances buffer="boids" direction-field="velocity" color-field="color">
        <shape-mesh shape="cone" scale="0.2 0.5 0.1"></shape-mesh>
      </compute-instances>
    </scene-view>
  `,
};

/** Each click throws three dice 256 times more, and the bars count the sums. */
export const OneShot: StoryObj = {
  args: { manual: true },
  render: (args) => html`
    <div>
      <scene-view alt="A bar chart of dice throws" background="#10141f">
        <orbit-camera center="0 2 0" distance="18" pitch="15"></orbit-camera>
        <grid-view cells="18 4" thickness="0.3"></grid-view>
        <scene-group></scene-group>
        <compute-worker ${argsOf(args)} @result=${drawBars}>
          <compute-buffer name="game" kind="uniform" initial='{"dice": 3, "seed": 1}'></compute-buffer>
          <compute-buffer name="sums" kind="staging" length="16"></compute-buffer>
          <compute-pass src="assets/dice.wgsl" workgroups="4"></compute-pass>
        </compute-worker>
      </scene-view>
      <button @click=${throwMore}>Throw</button>
    </div>
  `,
};
