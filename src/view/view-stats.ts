/** What a view has drawn. All but `frames` and the page-wide counts are of its latest frame. */
export interface ViewStats {
  frames: number;
  /** Of all cameras and shadow maps, without the passes for bloom and output. */
  drawCalls: number;
  triangles: number;
  /** On the GPU that the view shares with the rest of the page. */
  geometries: number;
  textures: number;
  /** Main-thread time. */
  cpuMs: number;
  /** The share of its pixel ratio that it drew at. It is below 1 while frames are slow. */
  resolution: number;
}
