import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { argsOf, tagMeta } from '../support/meta.js';
import { village } from './village.js';

export default { title: 'Cameras/ortho-camera', ...tagMeta('ortho-camera') } satisfies Meta;

/** Each disc of the spiral is a fixed share of the last, so there is always more to zoom in on. */
export const Spiral: StoryObj = {
  args: { zoom: 40, 'min-zoom': 5, 'max-zoom': 20000 },
  render: (args) => html`
    <scene-view alt="A spiral of ever smaller discs" background="#10141f">
      <ortho-camera ${argsOf(args)}></ortho-camera>
      ${Array.from({ length: 100 }, (_, i) => {
        const radius = 8 * 0.93 ** i;
        const position = [radius * Math.cos(i * 0.7), radius * Math.sin(i * 0.7), 0].map((n) =>
          n.toPrecision(4),
        );
        return html`<shape-mesh
          shape="sphere"
          position=${position.join(' ')}
          scale=${(radius * 0.4).toPrecision(4)}
          color="hsl(${i * 12} 80% 60%)"
          unlit
        ></shape-mesh>`;
      })}
    </scene-view>
  `,
};

/** A locked 2D camera draws layer 1, in CSS px, over the 3D picture. Input passes through to the camera below. */
export const OverA3DScene: StoryObj = {
  name: '2D over 3D',
  args: { layers: '1', locked: true },
  render: (args) => html`
    <scene-view alt="A village behind a sight" background="#10141f" shadows>
      <orbit-camera yaw="30" pitch="25" distance="16"></orbit-camera>
      <ortho-camera ${argsOf(args)}></ortho-camera>
      ${village}
      <scene-group layers="1">
        ${[0, 90, 180, 270].map(
          (turn) => html`
            <scene-group rotation="0 0 ${turn}">
              <shape-mesh position="40 0 0" scale="40 4 1" color="gold" unlit></shape-mesh>
            </scene-group>
          `,
        )}
      </scene-group>
    </scene-view>
  `,
};
