import '../../src/basics/shape-mesh.js';
import '../../src/view/scene-view.js';
import { expect, mount, mountView, mouse } from '../support/index.js';

const SCENE = '<orbit-camera center="0 0 0" distance="3"></orbit-camera><shape-mesh id="box"></shape-mesh>';
const TYPES = ['pointerdown', 'pointerup', 'click', 'dblclick', 'contextmenu'];

describe('pointer listeners in the capture phase', () => {
  let listening;
  beforeEach(() => void (listening = new AbortController()));
  afterEach(() => {
    listening.abort();
    return mouse.move(700, 500);
  });

  function capture(target, types, listener = () => {}) {
    const heard = [];
    const hear = (event) => {
      heard.push(`${event.type} ${event.target.id}`);
      listener(event);
    };
    for (const type of types)
      target.addEventListener(type, hear, { capture: true, signal: listening.signal });
    return heard;
  }

  async function drag(view) {
    await mouse.move(48, 48);
    await mouse.down();
    await mouse.move(70, 48, { steps: 2 });
    await mouse.up();
    await view.settled();
    return view.querySelector('orbit-camera').yaw;
  }

  it('hear each event once, on a hit and on a miss', async () => {
    const view = await mountView(SCENE, 'id="view"');
    await mouse.move(47, 47);
    const heard = [window, document, view].map((target) => capture(target, TYPES));
    const moves = capture(document, ['pointermove']);
    await mouse.move(48, 48);
    expect(moves).to.eql(['pointermove box']);
    await mouse.down();
    await mouse.up();
    await mouse.click(2, 2);
    const press = (id) => [`pointerdown ${id}`, `pointerup ${id}`, `click ${id}`];
    for (const events of heard) expect(events).to.eql([...press('box'), ...press('view')]);
  });

  it('leave the camera free to be dragged from an element, unless they stop the press', async () => {
    const view = await mountView(SCENE);
    const clicks = capture(window, ['click']);
    const turned = await drag(view);
    expect(clicks, 'the end of a drag').to.eql([]);
    expect(Math.abs(turned)).to.be.above(5);
    const still = await mountView(SCENE);
    view.parentNode.remove();
    capture(document, ['pointerdown'], (event) => event.stopPropagation());
    expect(await drag(still)).to.equal(0);
  });

  it('get the events of a view in a closed shadow root', async () => {
    const root = mount('<div></div>').attachShadow({ mode: 'closed' });
    root.innerHTML = `<scene-view style="width: 96px; height: 96px">${SCENE}</scene-view>`;
    await root.firstChild.settled();
    const heard = capture(root.firstChild, ['click']);
    await mouse.click(48, 48);
    expect(heard).to.eql(['click box']);
  });
});
