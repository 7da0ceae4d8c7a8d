import { html, type TemplateResult } from 'lit';
import type { FrameEvent, ParticleEffect, SceneView } from '../../src/index.js';

interface Shot {
  center?: string;
  distance?: number;
  pitch?: number;
  onFrame?(effect: ParticleEffect, time: number): void;
}

/** A dark view with bloom, around a story's tags. `onFrame` gets the first effect in it. */
export function night(alt: string, content: TemplateResult, shot: Shot = {}): TemplateResult {
  const { center = '0 1 0', distance = 7, pitch = 15, onFrame } = shot;
  const frame = ({ target, time }: FrameEvent): void =>
    onFrame?.((target as SceneView).querySelector('particle-effect') as ParticleEffect, time);
  return html`
    <scene-view alt=${alt} background="#10141f" bloom @frame=${frame}>
      <orbit-camera center=${center} distance=${distance} yaw="20" pitch=${pitch}></orbit-camera>
      ${content}
    </scene-view>
  `;
}

export const floor = html`<grid-view cells="12 12" color="#1b2233" line-color="#2c3650"></grid-view>`;
