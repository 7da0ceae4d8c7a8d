import '../support/small-gpu.js';
import { mountGrid, pixelOf } from './support.js';
import { expect, isBlue, isRed, picture } from '../support/index.js';

const INFINITE = 'cells="infinite" color="white" line-width="0"';

describe('a painted grid on a small GPU', () => {
  it('shows more blocks than fit in 2048 x 4096 texels', async () => {
    const { view, grid } = await mountGrid(INFINITE);
    grid.setCell(1, 1, { color: 'red' });
    for (let i = 1; i < 33_000; i++)
      grid.setCell((i % 200) * 16, Math.floor(i / 200) * 16, { color: 'lime' });
    grid.setCell(-2, -2, { color: 'blue' });
    const shot = await picture(view);
    expect(pixelOf(shot, grid, 1, 1), 'pixelOf(shot, grid, 1, 1)').to.satisfy(isRed);
    expect(pixelOf(shot, grid, -2, -2), 'pixelOf(shot, grid, -2, -2)').to.satisfy(isBlue);
    grid.setCell(-1, -2, { color: 'red' });
    expect(pixelOf(await picture(view), grid, -1, -2), 'a later change').to.satisfy(isRed);
  });

  it('shows more texts than fit in 2048 x 4096 texels', async () => {
    const { view, grid } = await mountGrid(INFINITE);
    grid.setCell(1, 1, { text: 'L', textColor: 'red' });
    for (let i = 0; i < 2100; i++) grid.setCell(16 + (i % 50), Math.floor(i / 50), { text: String(i) });
    await view.settled();
    // A space of no width makes another text that looks the same.
    grid.setCell(-2, -2, { text: 'L\u200b', textColor: 'blue' });
    const shot = await picture(view);
    const inked = (channel) => shot.find((pixel) => pixel[channel] - pixel[1] > 100);
    const [early, late] = [inked(0), inked(2)];
    expect(early.bottom - early.top).to.be.above(8);
    for (const side of ['left', 'right', 'top', 'bottom'])
      expect(late[side] + 72).to.be.closeTo(early[side], 1);
  });
});
