import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { MoveEvent } from '../../src/index.js';
import { logEvents } from '../support/log-events.js';
import { argsOf } from '../support/meta.js';

export default {
  title: 'Input/movable',
  decorators: [
    (story, { canvasElement }) => {
      logEvents(canvasElement, '[movable]', ['move-start', 'move', 'move-end']);
      return story();
    },
  ],
} satisfies Meta;

/** Drag the box, or Tab to it and press the arrows. Escape puts it back. */
export const Default: StoryObj = {
  args: { movable: 'xz', snap: 0.5 },
  argTypes: {
    movable: { control: 'select', options: ['xz', 'xy', 'yz', 'x', 'y', 'z', 'view'] },
    snap: { control: { type: 'number', min: 0.1, step: 0.1 } },
  },
  render: (args) => html`
    <scene-view alt="A box on a floor" background="#1b2236" shadows>
      <orbit-camera center="0 0 0" distance="9" yaw="-20" pitch="35"></orbit-camera>
      <grid-view cells="8 8"></grid-view>
      <shape-mesh position="0 0.5 0" color="tomato" aria-label="Box" ${argsOf(args)}></shape-mesh>
    </scene-view>
  `,
};

function keepOffRed(event: MoveEvent): void {
  if (event.cell?.join(' ') === '2 2') event.preventDefault();
}

/** On a `cell` it goes from cell to cell. A listener cancels each `move` to the red one. */
export const OnCells: StoryObj = {
  render: () => html`
    <scene-view alt="A pawn on a board with one red cell" background="#1b2236" shadows>
      <orbit-camera center="0 0 0" distance="7" pitch="45"></orbit-camera>
      <grid-view cells="5 5" thickness="0.2" @move=${keepOffRed}>
        <grid-cell cell="2 2" color="crimson"></grid-cell>
        <scene-group cell="1 3" movable aria-label="Pawn" transition="cell 0.15s ease-out">
          <shape-mesh shape="cone" position="0 0.5 0" scale="0.7 1 0.7" color="gold"></shape-mesh>
        </scene-group>
      </grid-view>
    </scene-view>
  `,
};
