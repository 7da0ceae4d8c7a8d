import '../../src/view/scene-view.js';
import { AssetCache } from '../../src/core/assets/asset-cache.js';
import { fetchLimits } from '../../src/core/assets/fetch.js';
import { AssetElement, fetchBytes } from '../../src/base.js';
import { expect, mount, once, record, rejection, serve, sleep, until } from '../support/index.js';

const cache = new AssetCache();
const freed = [];

class TextFile extends AssetElement {
  shown = [];

  load(url, context) {
    return cache.use(url, context, async (shared) => {
      const text = new TextDecoder().decode((await fetchBytes(url, shared)).bytes);
      shared.defer(() => freed.push(text));
      return text;
    });
  }

  show(text) {
    this.shown.push(text);
  }
}
customElements.define('text-file', TextFile);

function mountFiles(...urls) {
  const tags = urls.map((url) => `<text-file src="${url}"></text-file>`).join('');
  return [...mount(`<scene-view paused>${tags}</scene-view>`).children];
}

const LONG = 'diorama '.repeat(4000);

describe('an element with src', () => {
  it('has the loading state, then fires progress and load, which do not bubble', async () => {
    const files = await serve({ a: { body: 'one', delay: 50 } });
    const [file] = mountFiles(files.url('a'));
    const events = record(file, 'progress', 'load', 'error');
    const heardAbove = record(file.parentNode, 'progress', 'load');
    await until(() => file.matches(':state(loading)'));
    await file.loaded;
    expect(file.shown, 'file.shown').to.eql(['one']);
    expect(file.matches(':state(loading)'), ':state(loading)').to.be.false;
    expect(heardAbove, 'heardAbove').to.eql([]);
    expect([events.at(-2).progress, events.at(-1).type]).to.eql([1, 'load']);
  });

  it('lets the latest src win, whichever answers first', async () => {
    const files = await serve({ slow: { body: 'slow', delay: 150 }, quick: 'quick' });
    const [file] = mountFiles(files.url('slow'));
    const events = record(file, 'load', 'error');
    const early = file.loaded;
    await until(() => files.requests('slow'));
    file.src = files.url('quick');
    await early;
    await sleep(200);
    expect([file.shown, events.map(({ type }) => type)]).to.eql([['quick'], ['load']]);
  });

  it('shares one download, until reload() fetches afresh', async () => {
    const files = await serve({ a: 'old' });
    const tags = mountFiles(...Array(20).fill(files.url('a')));
    await Promise.all(tags.map((tag) => tag.loaded));
    expect(await files.requests('a')).to.equal(1);
    await files.put({ a: 'new' });
    await tags[0].reload();
    expect([tags[0].shown, tags[1].shown]).to.eql([['old', 'new'], ['old']]);
  });

  it('loads nothing again for a move, and frees the asset when its last user has gone', async () => {
    const files = await serve({ a: 'moved' });
    const [first, second] = mountFiles(files.url('a'), files.url('a'));
    await first.loaded;
    mount('<scene-view hidden></scene-view>').append(first);
    second.remove();
    await sleep(600);
    expect(first.shown, 'first.shown').to.eql(['moved']);
    expect(await files.requests('a'), 'requests').to.eql(1);
    expect(freed, 'freed').to.not.include('moved');
    first.remove();
    await until(() => freed.includes('moved'));
  });

  it('shows nothing once src is removed', async () => {
    const [file] = mountFiles((await serve({ a: 'one' })).url('a'));
    await file.loaded;
    file.src = null;
    await file.loaded;
    expect(file.shown).to.eql(['one', undefined]);
  });

  it('settles `loaded` when it is removed during the load', async () => {
    const [file] = mountFiles((await serve({ a: { body: LONG, stall: true } })).url('a'));
    await once(file, 'progress');
    file.remove();
    expect((await rejection(file.loaded)).name).to.equal('AbortError');
  });
});

describe('a faulty server', () => {
  before(() => (fetchLimits.stallSeconds = 1.5));
  after(() => (fetchLimits.stallSeconds = 60));

  for (const [name, fault, cause] of [
    ['a 404', { status: 404 }, 'the server answered 404 Not Found'],
    ['a 500', { status: 500 }, 'the server answered 500'],
    ['a stall', { stall: true }, 'the server sent nothing for 1.5 seconds'],
    ['a cut connection', { cut: true }, 'the connection was cut after'],
    ['an endless redirect', { redirect: 'a' }, 'the request failed'],
  ]) {
    it(`ends ${name} in an error that names the URL and the cause, and is not cached`, async () => {
      const files = await serve({ a: { body: LONG, ...fault }, other: 'fine' });
      const [file, other] = mountFiles(files.url('a'), files.url('other'));
      const { message } = await once(file, 'error');
      expect(message).to.include(`<text-file> could not load ${files.url('a')}: ${cause}`);
      expect((await rejection(file.loaded)).message).to.equal(message);
      await other.loaded;
      expect(file.matches(':state(error)'), ':state(error)').to.be.true;
      expect(other.shown, 'other.shown').to.eql(['fine']);

      await files.put({ a: 'mended' });
      const [again] = mountFiles(files.url('a'));
      await again.loaded;
      expect(again.shown).to.eql(['mended']);
    });
  }

  for (const [name, fault] of [
    ['a redirect', { redirect: 'b' }],
    ['a compressed body', { gzip: true }],
    ['no Content-Length', { noLength: true }],
  ]) {
    it(`loads through ${name}, with progress that rises from 0 to 1`, async () => {
      const files = await serve({ a: { body: LONG, ...fault }, b: LONG });
      const [file] = mountFiles(files.url('a'));
      const events = record(file, 'progress');
      await file.loaded;
      const fractions = events.map(({ progress }) => progress);
      expect(file.shown).to.eql([LONG]);
      expect(fractions).to.eql(fractions.toSorted((a, b) => a - b));
      expect(fractions[0], 'fractions[0]').to.be.at.least(0);
      expect(fractions.at(-1), 'fractions.at(-1)').to.eql(1);
    });
  }
});
