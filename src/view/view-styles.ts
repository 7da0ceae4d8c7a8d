import { css } from 'lit';

export const viewStyles = css`
  :host {
    display: block;
    position: relative;
    width: 300px;
    /* A ratio and no height, so that a page's width and aspect-ratio are enough to resize it. */
    aspect-ratio: 2 / 1;
    contain: strict;
  }
  :host([hidden]) {
    display: none;
  }
  .layer,
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  .surface {
    pointer-events: auto;
    outline: none;
    user-select: none;
    -webkit-user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  .corners > * {
    position: absolute;
    top: 0;
    left: 0;
  }
  .corners > :nth-child(2),
  .corners > :nth-child(3) {
    left: 100%;
  }
  .corners > :nth-child(n + 3) {
    top: 100%;
  }
  /* Paper may give the view another shape than it had when its picture was made. */
  .printout {
    object-fit: contain;
  }
  .printout ~ canvas {
    display: none;
  }
  /* Inside the edge, which the view clips at; two tones, to show on any picture. */
  .surface:focus-visible ~ .focus-ring {
    outline: 2px solid #1a73e8;
    outline-offset: -2px;
    box-shadow: inset 0 0 0 4px #fff;
  }
  /* Labels stack by depth within this layer, and so stay under the poster and the messages. */
  .overlay {
    isolation: isolate;
  }
  /* Labels have nothing to point at without a picture. */
  .overlay.failed {
    --_label-visibility: hidden;
  }
  .content::slotted(*),
  slot[name='fallback']::slotted(*),
  slot[name='error']::slotted(*) {
    pointer-events: auto;
  }
  [part~='poster'] img {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  [part~='progress'] {
    position: absolute;
    inset: 0 0 auto;
    height: 3px;
    background: rgb(128 128 128 / 0.25);
  }
  [part~='progress-bar'] {
    height: 100%;
    background: #4c9aff;
    transform-origin: left;
    scale: max(0.05, var(--progress)) 1;
    transition: scale 0.2s;
  }
  [part~='error'],
  [part~='stats'] {
    position: absolute;
    box-sizing: border-box;
    padding: 6px 10px;
    border-radius: 6px;
    color: #fff;
  }
  [part~='error'] {
    inset: auto 8px 8px;
    max-height: calc(100% - 16px);
    overflow: hidden;
    background: #8c1d18;
    font:
      13px/1.35 system-ui,
      sans-serif;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  [part~='stats'] {
    inset: 8px auto auto 8px;
    background: #10141f;
    font:
      11px/1.4 ui-monospace,
      monospace;
    white-space: pre;
  }
  [part~='fallback'] {
    display: grid;
    place-content: center;
    text-align: center;
  }
  [hidden] {
    display: none !important;
  }
  @media (prefers-reduced-motion: reduce) {
    [part~='progress-bar'] {
      transition: none;
    }
  }
`;
