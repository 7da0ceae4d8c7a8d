import { expect } from 'chai';
import fc from 'fast-check';
import { cellPaint, CellStore, FARTHEST_CELL, TILE } from '../../src/grid/cell-store.js';
import { GridLayout } from '../../src/grid/grid-layout.js';

const SEEDED = { seed: 3, numRuns: 200 };

describe('GridLayout', () => {
  it('is centred, with cell 0 0 at the low corner', () => {
    expect(new GridLayout([4, 2], 2, 'xz').centerOf(0, 0)).to.eql([-3, 0, -1]);
    expect(new GridLayout([3, 3], 1, 'xy').centerOf(0, 2)).to.eql([-1, 1, 0]);
  });

  it('puts the corner of cell 0 0 at the origin when it has no end', () => {
    const layout = new GridLayout(undefined, 2, 'xz');
    expect(layout.centerOf(0, 0)).to.eql([1, 0, 1]);
    expect(layout.cellAt([-0.1, 5, 0])).to.eql([-1, 0]);
  });

  it('gives a border to the cell after it, and has no cell beside the grid', () => {
    const layout = new GridLayout([4, 4], 1, 'xz');
    expect(layout.cellAt([-2, 0, 0])).to.eql([0, 2]);
    expect([layout.cellAt([2, 0, 0]), layout.cellAt([0, 0, -2.01])]).to.eql([null, null]);
  });

  it('finds each cell at its own centre', () => {
    const count = fc.integer({ min: 1, max: 1e6 });
    const size = fc.double({ min: 1e-3, max: 1e3, noNaN: true });
    const plane = fc.constantFrom('xz', 'xy');
    const roundTrip = fc.property(count, count, fc.nat(), fc.nat(), size, plane, (w, h, x, y, side, axes) => {
      const layout = new GridLayout([w, h], side, axes);
      expect(layout.cellAt(layout.centerOf(x % w, y % h))).to.eql([x % w, y % h]);
    });
    fc.assert(roundTrip, SEEDED);
  });
});

describe('CellStore', () => {
  it('holds just what was last painted, wherever the cells are', () => {
    const index = fc.oneof(fc.integer({ min: -18, max: 18 }), fc.constantFrom(-FARTHEST_CELL, FARTHEST_CELL));
    const strokes = fc.array(fc.tuple(index, index, fc.constantFrom('', 'a', 'b')), {
      maxLength: 200,
      size: 'max',
    });
    const matchesMap = fc.property(strokes, (painted) => {
      const store = new CellStore(() => undefined);
      const expected = new Map();
      for (const [column, row, text] of painted) {
        store.set(column, row, cellPaint(null, text));
        if (text) expected.set(`${column} ${row}`, text);
        else expected.delete(`${column} ${row}`);
      }
      const held = [...store.tiles.values()].flatMap(({ x, y, texts }) =>
        texts.map((text, i) => [`${x * TILE + (i % TILE)} ${y * TILE + Math.floor(i / TILE)}`, text]),
      );
      expect(new Map(held.filter(([, text]) => text))).to.eql(expected);
      for (const [key, tile] of store.tiles)
        expect(tile.texts.filter(Boolean), `the texts of tile ${key}`).to.not.be.empty;
    });
    fc.assert(matchesMap, { ...SEEDED, numRuns: 50 });
  });

  it('reports a change only when there is one', () => {
    let changes = 0;
    const store = new CellStore(() => changes++);
    for (const color of [null, 'red', '#f00', 'blue']) {
      store.set(1, 1, cellPaint(color));
      store.changed.clear();
    }
    expect(changes).to.equal(2);
  });
});
