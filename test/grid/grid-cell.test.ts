import {
  backend,
  expect,
  expectClose,
  isBlue,
  isGreen,
  isRed,
  mountView,
  once,
  picture,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import { ABOVE, camera, mountGrid, pixelOf, rangeOfRow, uploadedBy } from './support.js';

const BOARD = 'cells="4 4" color="gray" line-width="0"';
const CELL_AREA = 24 * 24;

/** Which of red, green and blue each of some cells is, as one letter each. */
async function hues(grid, ...cells) {
  const shot = await picture(grid.view);
  const hue = (pixel) => (isRed(pixel) ? 'r' : isGreen(pixel) ? 'g' : isBlue(pixel) ? 'b' : '-');
  return cells.map((cell) => hue(pixelOf(shot, grid, ...cell))).join('');
}

function paintAll(grid, styleOf) {
  const [columns, rows] = grid.cells;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) grid.setCell(column, row, styleOf(column, row));
  }
}

describe('painted cells', () => {
  it('fills exactly one cell, repaints it and clears it', async () => {
    const { view, grid } = await mountGrid(BOARD);
    const blank = await picture(view);
    grid.setCell(3, 1, { color: 'red' });
    const { left, top, count } = (await picture(view)).find(isRed);
    expect([left, top, count]).to.eql([72, 24, CELL_AREA]);
    grid.setCell(3, 1, { color: 'blue' });
    expect(await hues(grid, [3, 1], [1, 3])).to.equal('b-');
    grid.setCell(3, 1, null);
    expect((await picture(view)).differences(blank, 1)).to.equal(0);

    grid.color = 'transparent';
    grid.setCell(0, 0, { color: '#ff000080' });
    const faint = await picture(view);
    expectClose([faint.at(12, 12)[3], faint.at(36, 12)[3]], [128, 0], 2);
    expect(faint.at(12, 12)[0]).to.be.above(200);
  });

  it('writes a letter upright on a floor and on a wall, and keeps long text in its cell', async () => {
    const { view, grid } = await mountGrid('cells="1 1" cell-size="4" color="black" line-width="0"');
    grid.setCell(0, 0, { text: 'L', textColor: 'lime' });
    for (const [plane, pitch] of Object.entries({ xz: 90, xy: 0 })) {
      grid.plane = plane;
      view.querySelector('orbit-camera').pitch = pitch;
      // Most of an L is left of and below the middle of its box.
      const { x, y, left, right, top, bottom } = (await picture(view)).find(isGreen);
      expect(x, `${plane}: x`).to.be.below((left + right) / 2 - 2);
      expect(y, `${plane}: y`).to.be.above((top + bottom) / 2 + 2);
      expectClose((top + bottom) / 2, 48, 2);
    }
    grid.setCell(0, 0, { text: '<b>12345', textColor: 'lime' });
    const { left, right } = (await picture(view)).find(isGreen);
    expectClose([left, right], [12, 84], 5);

    grid.setCell(0, 0, { color: 'white', text: 0 });
    expect(rangeOfRow(await picture(view), 48)[0]).to.be.below(60);
    grid.setCell(0, 0, { text: 0 });
    expect(rangeOfRow(await picture(view), 48)[1]).to.be.above(150);
  });

  it('draws a million painted and lettered cells in one call, and uploads little for one change', async () => {
    const { view, grid } = await mountGrid('cells="1000 1000" line-width="0"');
    paintAll(grid, (column, row) => ({
      color: (column + row) % 2 ? 'red' : 'blue',
      text: 'ABCDEFG'[column % 7],
      textColor: 'lime',
    }));
    expect(await uploadedBy(() => view.settled())).to.be.above(4e6);
    const before = await picture(view);
    expect(view.stats.drawCalls).to.equal(1);
    expect(before.at(50, 50), 'the pixel at 50, 50').to.satisfy(isBlue);
    expect(before.at(74, 50), 'the pixel at 74, 50').to.satisfy(isRed);
    expect(before.count(isGreen)).to.be.above(16 * 20);

    grid.setCell(500, 500, { color: 'white', text: 'Z' });
    expect(await uploadedBy(() => view.settled())).to.be.within(1, 100_000);
    const after = await picture(view);
    expect(after.differences(before)).to.be.within(CELL_AREA * 0.9, CELL_AREA);
    expect(after.count(([r, g, b], x, y) => x >> 4 === 3 && y >> 4 === 3 && r + g + b < 200)).to.be.above(5);

    for (const distance of [125, 170]) {
      view.querySelector('orbit-camera').distance = distance;
      const far = await picture(view);
      const reds = Array.from({ length: 96 }, (_, x) => far.at(x, 20)[0]);
      expect(Math.max(...reds) - Math.min(...reds), 'moire').to.be.below(8);
    }
  });

  it('smooths the edge between two blocks of cells like any other', async () => {
    const { view, grid } = await mountGrid('cells="32 32" color="black" line-width="0"');
    for (let row = 0; row < 32; row++) grid.setCell(16, row, { color: 'white' });
    view.querySelector('orbit-camera').center = [1 / 48, 0, 0];
    const shot = await picture(view);
    const [outside, edge, inside, otherEdge] = [40, 47, 60, 71].map((x) => shot.at(x, 30)[1]);
    expect(edge).to.be.within(outside + 40, inside - 20);
    expectClose(edge, otherEdge, 4);
  });

  it('paints cells any distance apart on an infinite grid', async () => {
    const { view, grid } = await mountGrid('cells="infinite" color="gray" line-width="0"');
    const spots = [0, -16, 4096, -7_000_000];
    for (let i = 1; i < 400; i++) grid.setCell(i * 64, i * -48, { color: 'lime' });
    for (const at of spots) {
      grid.setCell(at - 1, at, { color: 'red' });
      grid.setCell(at, at - 1, { color: 'blue' });
    }
    for (const at of spots) {
      view.querySelector('orbit-camera').center = [at, 0, at];
      expect(await hues(grid, [at - 1, at], [at, at - 1], [at, at]), String(at)).to.equal('rb-');
    }
  });

  it('keeps each cell’s text as the texts grow in number and are replaced', async () => {
    const { view, grid } = await mountGrid('cells="20 20" color="black" line-width="0"');
    const inMiddle = (column, row) => Math.abs(column - 9.5) < 2 && Math.abs(row - 9.5) < 2;
    const numbered = (column, row) => ({ text: row * 20 + column });
    paintAll(grid, (column, row) => (inMiddle(column, row) ? numbered(column, row) : null));
    const few = await picture(view);
    expect(few.count(([red]) => red > 128)).to.be.above(200);
    paintAll(grid, numbered);
    expect((await picture(view)).differences(few, 60)).to.be.below(30);
    paintAll(grid, (column, row) => ({ text: `x${column}${row}` }));
    expect((await picture(view)).differences(few, 60)).to.be.above(200);
    paintAll(grid, numbered);
    expect((await picture(view)).differences(few, 60)).to.be.below(30);
  });

  it('warns once for a loop of bad calls, and paints what it can', async () => {
    const { grid } = await mountGrid(BOARD);
    const calls = [
      [[4, 0, { color: 'red' }], '"[4,0]"'],
      [[0.5, 0, { color: 'red' }], '"[0.5,0]"'],
      [[0, 1, 'red'], '"red". It accepts {color'],
      [[1, 1, { color: 'blue', textColor: 'bleu' }], '"bleu". It accepts a CSS colour'],
    ];
    for (const [call, message] of calls) {
      grid.setCell(...call);
      grid.setCell(...call);
      await sleep(0);
      const logs = takeLogs();
      expect(logs).to.have.length(1);
      expect(logs[0]).to.include(`<grid-view> setCell() cannot use ${message}`);
    }
    expect(await hues(grid, [0, 0], [0, 1], [1, 1])).to.equal('--b');
  });
});

describe('<grid-cell>', () => {
  it('paints while it is there, and follows its attributes', async () => {
    const { view, grid } = await mountGrid(BOARD, '<grid-cell cell="1 2" color="red"></grid-cell>');
    const tag = grid.firstElementChild;
    expect(await hues(grid, [1, 2], [2, 1])).to.equal('r-');
    Object.assign(tag, { cell: [2, 1], color: 'blue' });
    expect(await hues(grid, [1, 2], [2, 1])).to.equal('-b');
    tag.hidden = true;
    expect(await hues(grid, [2, 1])).to.equal('-');
    Object.assign(tag, { hidden: false, text: 'M', textColor: 'lime' });
    expectClose((await picture(view)).find(isGreen).x, 60, 2);
    tag.remove();
    expect((await picture(view)).count((pixel) => isGreen(pixel) || isBlue(pixel))).to.equal(0);
  });

  it('shares a cell with other tags in document order, and uncovers what setCell painted', async () => {
    const { grid } = await mountGrid(
      BOARD,
      '<grid-cell cell="0 0" color="red"></grid-cell><grid-cell cell="1 0" color="blue"></grid-cell>',
    );
    const [red, blue] = grid.children;
    grid.setCell(2, 0, { color: 'lime' });
    red.cell = [1, 0];
    expect(await hues(grid, [0, 0], [1, 0])).to.equal('-b');
    blue.cell = [2, 0];
    expect(await hues(grid, [1, 0], [2, 0])).to.equal('rb');
    blue.remove();
    expect(await hues(grid, [1, 0], [2, 0])).to.equal('rg');
  });

  it('warns when it is beside the grid or outside one, and shows once the grid has grown', async () => {
    const view = await mountView(
      `${camera(9)}<grid-cell></grid-cell><grid-view ${BOARD}><grid-cell cell="5 0" color="red"></grid-cell></grid-view>`,
    );
    expect(takeLogs()).to.have.members([
      '<grid-cell> shows nothing here. It belongs directly inside a <grid-view>.',
      '<grid-cell> cannot use cell="5 0". It accepts a cell of the <grid-view> around it.',
    ]);
    const grid = view.querySelector('grid-view');
    grid.cells = [6, 6];
    expect(await hues(grid, [5, 0])).to.equal('r');
  });
});

describe('a painted grid’s resources', () => {
  it('are freed on removal, and made again on return', async () => {
    const view = await mountView(ABOVE);
    await sleep(700);
    const held = () => `${view.stats.geometries} ${view.stats.textures}`;
    const empty = held();
    view.insertAdjacentHTML('beforeend', `<grid-view ${BOARD}></grid-view>`);
    const grid = view.lastElementChild;
    for (const change of [{}, { thickness: 1 }, { cells: 'infinite' }]) {
      Object.assign(grid, change).setCell(1, 1, { color: 'red', text: grid.outerHTML.length });
      await view.settled();
    }
    const shown = await picture(view);
    expect(held()).not.to.equal(empty);
    grid.remove();
    await until(() => held() === empty, 3000);
    view.append(grid);
    expect((await picture(view)).differences(shown, 1)).to.equal(0);
  });

  it('come back after a lost GPU, with the latest changes', async () => {
    const { view, grid } = await mountGrid(BOARD, '<grid-cell color="red" text="A"></grid-cell>');
    grid.setCell(2, 2, { color: 'blue', text: 'B' });
    const before = await picture(view);
    const restored = once(view, 'gpu-restored');
    if (backend === 'webgpu') view.renderer.backend.device.destroy();
    else view.renderer.backend.gl.getExtension('WEBGL_lose_context').loseContext();
    await restored;
    expect((await picture(view)).differences(before, 1)).to.equal(0);
    grid.setCell(2, 2, { color: 'lime' });
    expect(await hues(grid, [2, 2])).to.equal('g');
    takeLogs();
  });
});
