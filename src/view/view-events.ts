/** The `frame` event, fired before each drawn frame. */
export class FrameEvent extends Event {
  /** `delta` is the simulated seconds that this frame advances by, and `time` their sum. */
  constructor(
    readonly delta: number,
    readonly time: number,
  ) {
    super('frame');
  }
}
