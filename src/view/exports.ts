export { SceneView } from './scene-view.js';
export type { BlobOptions } from './snapshot.js';
export { FrameEvent } from './view-events.js';
export type { ViewStats } from './view-stats.js';
