import { Vector3 } from 'three/webgpu';
import {
  expect,
  expectClose,
  isBlue,
  isDrawn,
  isGreen,
  isRed,
  mount,
  mountView,
  mouse,
  picture,
  record,
  screenshot,
  takeLogs,
  until,
} from '../support/index.js';
import { camera, clientPoint, mountGrid, rangeOfRow } from './support.js';

const RED_ON_BLUE = 'color="blue" line-color="red" line-width="0.25"';
const redInRow = (shot, row) => shot.count((pixel, _, y) => y === row && isRed(pixel));
const worldPosition = (element) => element.object3D.getWorldPosition(new Vector3());

describe('<grid-view>', () => {
  it('draws lines of the given colour, width and spacing, in one call at any size', async () => {
    const { view, grid } = await mountGrid(`cells="4 4" ${RED_ON_BLUE}`);
    const shot = await picture(view);
    expect(shot.at(36, 36), 'the pixel at 36, 36').to.satisfy(isBlue);
    expect(shot.at(48, 36), 'the pixel at 48, 36').to.satisfy(isRed);
    expect(shot.at(36, 24), 'the pixel at 36, 24').to.satisfy(isRed);
    expect(redInRow(shot, 36)).to.equal(24);
    grid.cells = [100_000, 100_000];
    expect(redInRow(await picture(view), 36)).to.equal(24);
    expect(view.stats.drawCalls).to.equal(1);
    grid.cellSize = 2;
    expect((await picture(view)).at(24, 24)).to.satisfy(isBlue);
    grid.lineWidth = 0;
    expect((await picture(view)).count(isBlue)).to.equal(96 * 96);
  });

  it('makes every major line three times as wide', async () => {
    const { view, grid } = await mountGrid(`cells="4 4" ${RED_ON_BLUE}`);
    grid.lineWidth = 1 / 12;
    expect(redInRow(await picture(view), 36)).to.equal(4 * 2);
    grid.majorEvery = 2;
    expect(redInRow(await picture(view), 36)).to.equal(2 * 2 + 2 * 6);
  });

  it('has lines that stand out from a dark, a light and a clear surface by default', async () => {
    const { view, grid } = await mountGrid('cells="4 4"', '', { viewAttributes: 'background="white"' });
    for (const color of [null, 'black', 'white', 'transparent']) {
      grid.color = color;
      const [darkest, lightest] = rangeOfRow(await picture(view), 36);
      expect(lightest - darkest, String(color)).to.be.above(12);
    }
  });

  it('melts distant lines into an even tone, without moire', async () => {
    const { view } = await mountGrid(
      'cells="2000 2000" color="black" line-color="white" line-width="0.2"',
      '',
      {
        eye: camera(71),
      },
    );
    const [darkest, lightest] = rangeOfRow(await picture(view), 40);
    expect(darkest).to.be.above(60);
    expect(lightest - darkest).to.be.below(5);
  });

  it('is a slab below its surface when it has a thickness', async () => {
    const { view, grid } = await mountGrid('cells="2 2"', '', { eye: camera(5, 0) });
    expect((await picture(view)).count(isDrawn)).to.equal(0);
    grid.thickness = 1;
    const { top, bottom } = (await picture(view)).find(isDrawn);
    expectClose([top, bottom], [48, view.project([0, -1, 1]).y], 1);
    expect(view.stats.drawCalls).to.equal(1);
  });

  it('stands in the XY plane, under whatever lies flat on it', async () => {
    const decal = '<shape-mesh shape="plane" rotation="90 0 0" cell="1 0" unlit color="lime"></shape-mesh>';
    const { view } = await mountGrid('cells="2 2" plane="xy" color="blue"', decal, { eye: camera(4, 20) });
    const shot = await picture(view);
    const { x, y } = view.project([0.5, -0.5, 0]);
    expect(shot.count((pixel, px, py) => Math.hypot(px - x, py - y) < 9 && !isGreen(pixel))).to.equal(0);
    expect(shot.at(34, 34)).to.satisfy(isBlue);
  });

  it('receives shadows, also where it is clear', async () => {
    const box = '<shape-mesh position="0 1.5 0"></shape-mesh>';
    const { view, grid } = await mountGrid('color="white" line-width="0"', box, {
      eye: camera(8),
      viewAttributes: 'shadows',
    });
    const { x, y } = view.project([0.4, 0, -1.3]);
    const lit = await picture(view);
    expect(lit.at(x, y)[1]).to.be.below(lit.at(85, 85)[1] - 25);
    grid.color = 'transparent';
    const clear = await picture(view);
    expect(clear.at(x, y)[3], `alpha at ${x}, ${y}`).to.be.above(50);
    expect(clear.at(85, 85)[3], 'alpha at 85, 85').to.eql(0);
  });

  it('reaches the horizon when infinite, past both clip planes, and hides what is below it', async () => {
    const buried = '<shape-mesh position="0 -0.7 0" color="red"></shape-mesh>';
    const eye = camera(8, 0, '0 1 0', 'near="5" far="20"');
    const { view } = await mountGrid('cells="infinite" color="blue" line-width="0"', buried, { eye });
    const shot = await picture(view);
    expectClose(shot.find(isDrawn).top, 48, 1);
    expect(shot.count(isRed), 'red pixels').to.eql(0);
    expect(shot.at(48, 95), 'the pixel at 48, 95').to.satisfy(isBlue);
    for (const z of [-50, 4.5])
      expectClose(view.pick(...clientPoint(view, [1, 0, z])).point, [1, 0, z], 1e-3);
    expect(view.pick(48, 20)).to.be.null;
    view.querySelector('shape-mesh').position = [0, 0.5, 0];
    expect((await picture(view)).count(isRed)).to.be.above(150);
  });

  it('is as crisp a million cells out as at the origin, in both projections', async () => {
    const { view, grid } = await mountGrid(`cells="4 4" major-every="7" ${RED_ON_BLUE}`);
    const eye = view.querySelector('orbit-camera');
    eye.center = [0, 0, 0];
    grid.cells = [14, 14];
    const near = await picture(view);
    grid.cells = 'infinite';
    eye.center = [7e6, 0, -7e6];
    for (const projection of ['perspective', 'orthographic']) {
      eye.projection = projection;
      expect((await picture(view)).differences(near, 24), projection).to.equal(0);
    }
  });

  it('converts between cells and world points through its own and its parents’ transforms', async () => {
    const view = await mountView(
      '<scene-group position="10 1 0" rotation="0 90 0"><grid-view cells="4 2" scale="2"></grid-view></scene-group>',
    );
    const grid = view.querySelector('grid-view');
    expectClose(grid.cellCenter(0, 0), [9, 1, 3]);
    expect([grid.cellAt(new Vector3(9, 7, 3)), grid.cellAt('0 0 0')]).to.eql([[0, 0], null]);
    grid.parentElement.position = [0, 0, 0];
    expect(grid.cellAt([1, 0, -3])).to.eql([3, 1]);
    expect(() => grid.cellAt('here')).to.throw(TypeError, '"here"');
    expect(() => grid.cellCenter(NaN, 0)).to.throw(TypeError, 'NaN');
  });

  it('keeps its children on their cells as it changes', async () => {
    const { grid } = await mountGrid('cells="4 4"', '<div><shape-mesh cell="3 0"></shape-mesh></div>');
    const piece = grid.querySelector('shape-mesh');
    expectClose(worldPosition(piece), [1.5, 0, -1.5]);
    Object.assign(grid, { cells: [6, 2], cellSize: 2, plane: 'xy' });
    expectClose(worldPosition(piece), [1, -1, 0]);
    piece.position = [0, 5, 0];
    grid.cellSize = 1;
    expectClose(worldPosition(piece), [0, 5, 0]);
  });

  it('puts the cell on its pointer events, also for a child and for the side of a slab', async () => {
    const piece = '<shape-mesh cell="0 0" scale="0.5"></shape-mesh>';
    const { view, grid } = await mountGrid('cells="4 4" thickness="1"', piece, { eye: camera(8, 40) });
    const clicks = record(grid, 'click');
    for (const point of [grid.cellCenter(3, 1), grid.cellCenter(0, 0), [-0.5, -0.5, 2]])
      await mouse.click(...clientPoint(view, point));
    expect(clicks.map(({ target, cell }) => `${target.localName} ${cell}`)).to.eql([
      'grid-view 3,1',
      'shape-mesh 0,0',
      'grid-view 1,3',
    ]);
  });

  it('warns of bad values and uses the defaults', async () => {
    const { grid } = await mountGrid('cells="0 2.5" cell-size="0"');
    expect([grid.cells, grid.cellSize]).to.eql([[20, 20], 1]);
    expect(takeLogs().join('\n')).to.include('cells="0 2.5"').and.include('cell-size="0"');
  });
});

describe('<grid-view> on its own', () => {
  const BOX = '<shape-mesh color="red" cell="1 1"></shape-mesh>';

  it('supplies a view of 300 x 150 px that shows the grid, with or without children', async () => {
    const grid = mount('<grid-view cells="3 3" color="blue" alt="A board"></grid-view>');
    expect([grid.offsetWidth, grid.offsetHeight, grid.view.offsetHeight]).to.eql([300, 150, 150]);
    await grid.view.settled();
    expect((await screenshot(grid)).count(isBlue)).to.be.above(1000);
    expect(grid.view.alt).to.equal('A board');
    grid.innerHTML = BOX;
    await grid.view.settled();
    expect((await screenshot(grid)).at(150, 60)).to.satisfy(isRed);
    grid.hidden = true;
    expect(grid.offsetWidth).to.equal(0);
  });

  it('takes a camera and clicks like any other', async () => {
    const grid = mount(`<grid-view class="small" cells="3 3">${camera(4)}${BOX}</grid-view>`);
    await grid.view.settled();
    const clicks = record(grid.parentElement, 'click');
    await mouse.click(80, 16);
    await mouse.click(48, 48);
    expect(clicks.map(({ target, cell }) => `${target.localName} ${cell}`)).to.eql([
      'grid-view 2,0',
      'shape-mesh 1,1',
    ]);
  });

  it('gives up its view inside another, and makes one again outside', async () => {
    const view = await mountView(camera(6));
    const grid = mount(`<grid-view class="small" cells="3 3">${BOX}</grid-view>`);
    const [home, own] = [grid.parentElement, grid.view];
    view.append(grid);
    expect(grid.view, 'grid.view').to.equal(view);
    expect(own.isConnected, 'own.isConnected').to.be.false;
    expect(grid.matches(':state(standalone)'), ':state(standalone)').to.be.false;
    expect((await picture(view)).at()).to.satisfy(isRed);
    home.append(grid);
    expect((await picture(grid.view)).count(isRed)).to.be.above(100);
    expect((await picture(view)).count(isDrawn)).to.equal(0);
  });

  it('supplies a view inside a framework’s tag that is never defined', async () => {
    const grid = mount('<app-root><grid-view class="small"></grid-view></app-root>').firstElementChild;
    await until(() => grid.view, 2000);
    expect((await picture(grid.view)).count(isDrawn)).to.be.above(500);
  });
});
