import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { GridPointerEvent, GridView } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Grid/grid-view', ...tagMeta('grid-view') } satisfies Meta;

/** With no view around it, the grid supplies its own. */
export const OnItsOwn: StoryObj = {
  render: (args) => html`
    <grid-view alt="A cow on a grid" ${argsOf(args)}>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
    </grid-view>
  `,
};

/** Children with `cell` stand on it. A shape is centred on its position, so a group lifts it. */
export const Slab: StoryObj = {
  args: { cells: '10 10', thickness: 0.5, 'major-every': 5 },
  render: (args) => html`
    <scene-view alt="A cow and a cone on a slab" background="#10141f" shadows>
      <orbit-camera center="0 -0.5 0" distance="14" yaw="30" pitch="30"></orbit-camera>
      <grid-view ${argsOf(args)}>
        <obj-mesh src="assets/cow.obj" cell="3 6"></obj-mesh>
        <scene-group cell="7 4">
          <shape-mesh shape="cone" position="0 0.5 0" color="orange"></shape-mesh>
        </scene-group>
      </grid-view>
    </scene-view>
  `,
};

/** A clear grid keeps its lines and its shadows. */
export const Infinite: StoryObj = {
  args: { cells: 'infinite', color: 'transparent', 'major-every': 10 },
  render: (args) => html`
    <scene-view alt="A cow on a grid that reaches the horizon" shadows>
      <orbit-camera center="0 0.8 0" distance="8" yaw="25" pitch="12"></orbit-camera>
      <grid-view ${argsOf(args)}></grid-view>
      <obj-mesh src="assets/cow.obj"></obj-mesh>
    </scene-view>
  `,
};

function paintHeat(element?: Element): void {
  const grid = element as GridView | undefined;
  for (let index = 0; grid && index < 20 * 11; index++) {
    const [column, row] = [index % 20, Math.floor(index / 20)];
    const heat = Math.round(50 + 49 * Math.sin(column / 3) * Math.cos(row / 2.5));
    grid.setCell(column, row, { color: `oklch(${35 + heat * 0.55}% 0.14 ${280 - heat * 2})`, text: heat });
  }
}

function mark({ cell, currentTarget }: GridPointerEvent): void {
  if (cell) (currentTarget as GridView).setCell(...cell, { color: 'white', text: '✕', textColor: 'crimson' });
}

/** `setCell()` paints and letters cells, and pointer events carry `cell`. Click one. */
export const HeatMap: StoryObj = {
  args: { plane: 'xy' },
  render: (args) => html`
    <scene-view alt="A heat map with a number in each cell" background="#10141f" exposure="1.3">
      <ortho-camera zoom="34"></ortho-camera>
      <grid-view
        cells="20 11"
        line-color="#10141f"
        ${argsOf(args)}
        ${ref(paintHeat)}
        @click=${mark}
      ></grid-view>
    </scene-view>
  `,
};
