import type { Frame, ViewContext } from '../base.js';

/** With more labels than this, several have their turn in each frame, so that none waits longer. */
const LONGEST_WAIT = 32;

interface Turns {
  frame?: Frame;
  frameCount: number;
  /** How many labels have asked in this frame, and how many did in the one before. */
  asked: number;
  labelCount: number;
}

const turnsByView = new WeakMap<ViewContext, Turns>();

/** Whether a label should cast its ray in this frame. In an animation or a drag, a view's labels take turns. */
export function takeTurn(viewContext: ViewContext, frame: Frame): boolean {
  let turns = turnsByView.get(viewContext);
  if (!turns) turnsByView.set(viewContext, (turns = { frameCount: 0, asked: 0, labelCount: 0 }));
  if (turns.frame !== frame)
    Object.assign(turns, { frame, frameCount: turns.frameCount + 1, asked: 0, labelCount: turns.asked });
  const place = turns.asked++ + turns.frameCount;
  return !frame.draft || place % Math.min(LONGEST_WAIT, turns.labelCount || 1) === 0;
}
