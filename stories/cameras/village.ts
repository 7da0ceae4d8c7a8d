import { html } from 'lit';
import type { FrameEvent } from '../../src/index.js';

const ROOFS = ['#e4572e', '#f3a712', '#4c9aff'];

const house = (x: number, z: number, roof: string) => html`
  <scene-group position="${x} 0 ${z}">
    <shape-mesh position="0 0.5 0" color="#f2e8d5"></shape-mesh>
    <shape-mesh shape="cone" position="0 1.4 0" scale="1.6 0.8 1.6" color=${roof}></shape-mesh>
  </scene-group>
`;

/** A tower and a spiral of houses, which looks different from every side. */
export const village = html`
  <grid-view cells="24 24" color="#4f7a4a"></grid-view>
  <shape-mesh shape="cylinder" position="0 1.5 0" scale="1.2 3 1.2" color="#c9ccd6"></shape-mesh>
  ${Array.from({ length: 14 }, (_, i) => {
    const [radius, turn] = [2.5 + i / 2, i * 2.4];
    return house(Math.round(radius * Math.cos(turn)), Math.round(radius * Math.sin(turn)), ROOFS[i % 3]);
  })}
`;

export const balloon = html`<shape-mesh
  id="balloon"
  shape="sphere"
  position="6 3 0"
  color="#e4572e"
></shape-mesh>`;

/** A listener for a view's `frame`, which takes the balloon round the tower. */
export function flyBalloon({ target, time }: FrameEvent): void {
  const position = `${6 * Math.cos(time / 2)} 3 ${6 * Math.sin(time / 2)}`;
  (target as Element).querySelector('#balloon')?.setAttribute('position', position);
}
