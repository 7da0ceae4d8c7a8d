import '../../src/basics/scene-group.js';
import '../../src/view/scene-view.js';
import { attribute, number, PlacementController, SceneController, SceneElement } from '../../src/base.js';
import { expect, mount, mountView, sleep, takeLogs, until } from '../support/index.js';

class Diary extends SceneController {
  entries = [];

  hostConnected() {
    this.entries.push('connected');
  }

  hostAttributeSet(property) {
    this.entries.push(property);
  }

  hostViewChanged() {
    this.entries.push(this.viewContext ? 'in a view' : 'in no view');
  }

  hostParentChanged() {
    this.entries.push(`in ${this.sceneParent?.localName}`);
  }

  hostReleased() {
    this.entries.push('released');
  }

  hold(work) {
    this.waitFor(work);
  }
}

class GroupMember extends SceneElement {
  static attributes = { size: attribute(number(), 1) };

  diary = new Diary(this);
  placement = new PlacementController(this, () =>
    this.sceneParent?.localName === 'scene-group' ? undefined : 'needs a group.',
  );
}
customElements.define('group-member', GroupMember);

describe('controllers', () => {
  it("hear their host's whole life", async () => {
    const view = await mountView('<scene-group><group-member size="2"></group-member></scene-group>');
    const member = view.querySelector('group-member');
    member.remove();
    await until(() => member.diary.entries.includes('released'));
    expect(member.diary.entries.join(', ')).to.equal(
      'size, connected, in a view, in scene-group, in no view, in undefined, released',
    );
  });

  it('can be added to a host that is in a page already', async () => {
    const view = await mountView('<scene-group></scene-group>');
    const diary = new Diary(view.firstChild);
    await sleep(0);
    view.firstChild.position = '1 0 0';
    expect(diary.entries).to.eql(['connected', 'position']);
  });

  it('make a view wait for work that began before their host joined it', async () => {
    const view = await mountView('<scene-group></scene-group>');
    const member = document.createElement('group-member');
    let ended = false;
    member.diary.hold(sleep(150).then(() => (ended = true)));
    view.firstChild.append(member);
    await view.settled();
    expect(ended).to.equal(true);
  });

  it('warn once of a wrong place, in or outside a view, and not of one that is mended at once', async () => {
    const view = await mountView('<group-member></group-member><scene-group></scene-group>');
    const member = view.firstChild;
    member.placement.check();
    mount('<group-member></group-member>');
    await sleep(20);
    expect(takeLogs()).to.eql(['<group-member> needs a group.', '<group-member> needs a group.']);
    const mended = view.appendChild(document.createElement('group-member'));
    view.querySelector('scene-group').append(mended);
    await sleep(20);
    expect(takeLogs()).to.eql([]);
  });
});
