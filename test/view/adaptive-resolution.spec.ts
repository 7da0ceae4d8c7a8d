import { expect } from 'chai';
import { AdaptiveResolution } from '../../src/view/adaptive-resolution.js';

const REFRESH = 1 / 60;

/** The share of each frame, on a screen that waits for its next refresh. `cost` gives a frame's seconds. */
function play(resolution, count, cost, least = 0.5) {
  return Array.from({ length: count }, (_, frame) => {
    resolution.next(least);
    const share = resolution.current;
    resolution.record(Math.ceil(cost(share, frame) / REFRESH - 1e-9) * REFRESH);
    return share;
  });
}
const byArea = (seconds) => (share) => seconds * share ** 2;
const changesIn = (shares) => shares.filter((share, i) => i > 0 && share !== shares[i - 1]).length;

describe('the adaptive resolution', () => {
  it('stays full at 60 and 30 frames a second, and through a shader compile', () => {
    for (const cost of [() => 0.01, () => 1 / 30, (_, frame) => (frame % 10 < 2 ? 0.1 : 0.01)])
      expect(Math.min(...play(new AdaptiveResolution(), 100, cost))).to.equal(1);
  });

  it('falls within a few frames to what is fast enough, and never below its least', () => {
    expect(play(new AdaptiveResolution(), 4, byArea(0.08)).at(-1)).to.be.within(0.55, 0.65);
    expect(Math.min(...play(new AdaptiveResolution(), 100, () => 0.1, 0.4))).to.equal(0.4);
    expect(Math.min(...play(new AdaptiveResolution(), 100, () => 0.1, 1))).to.equal(1);
  });

  it('rises again when frames have become fast', () => {
    const resolution = new AdaptiveResolution();
    play(resolution, 20, () => 0.1);
    expect(play(resolution, 100, byArea(0.01)).at(-1)).to.equal(1);
  });

  it('does not pulse on a device that is just too slow', () => {
    const shares = play(new AdaptiveResolution(), 3000, byArea(0.045));
    expect(changesIn(shares.slice(1000))).to.be.at.most(4);
  });

  it('draws a single change in full after a rest, and a long one as it last did', () => {
    const resolution = new AdaptiveResolution();
    play(resolution, 20, () => 0.1);
    resolution.rest();
    expect(play(resolution, 3, () => 0.1)).to.eql([1, 1, 0.5]);
  });
});
