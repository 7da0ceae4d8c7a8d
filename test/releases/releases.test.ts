// Holds real elements to each recorded release. releases.spec.ts does so for the manifest and the types.
import * as kit from 'diorama-elements';
import { expect, frames, mount, mountView, once, record, serve, until } from '../support/index.js';
import { assertNothingLost, lostFromData } from './support/compare.mjs';
import { fromSnapshot } from './support/snapshot.mjs';

const surfaces = import.meta.glob('./fixtures/*/surface.json', { eager: true, import: 'default' });
const effects = import.meta.glob('./fixtures/*/effects.json', { eager: true, import: 'default' });

const asJson = (value: unknown) => JSON.parse(JSON.stringify(value) ?? 'null');
const propertyOf = (attribute: string) => attribute.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** The groups of each line that matches. */
const matching = (lines: string[], pattern: RegExp) =>
  lines.map((line) => pattern.exec(line)?.slice(1)).filter(Boolean);

if (Object.keys(surfaces).length === 0) throw new Error('There is no recorded release in fixtures/.');

for (const [path, snapshot] of Object.entries(surfaces)) {
  const release = path.split('/')[2];
  const surface = fromSnapshot(snapshot);
  const presets = Object.entries(effects[path.replace('surface', 'effects')]);
  const tags = matching(Object.keys(surface), /^<(.*)>$/).map(([tag]) => [tag, surface[`<${tag}>`]]);

  describe(`the elements of ${release}`, () => {
    for (const [tag, lines] of tags) {
      it(`<${tag}> has its class, members, defaults and keywords`, async () => {
        const [[className]] = matching(lines, /^class (.*)/);
        const fresh = document.createElement(tag);
        expect(fresh instanceof kit[className], `is a ${className}`).to.be.true;
        for (const [name] of matching(surface[className], /^(?:protected )?method (\w+)/))
          expect(fresh[name], `${name}()`).to.be.a('function');

        for (const [name, fallback] of matching(lines, /^attribute (\S+)(?: = "(.*)")?$/)) {
          const property = propertyOf(name);
          expect(fresh.constructor.observedAttributes, 'attributes').to.include(name);
          expect(property in fresh, `has ${property}`).to.be.true;
          if (fallback === undefined) continue;
          const explicit = document.createElement(tag);
          explicit.setAttribute(name, fallback);
          assertNothingLost(
            lostFromData(asJson(explicit[property]), asJson(fresh[property]), `The default ${name}`),
          );
        }

        // An element reports a refused value once it is in the page.
        const holder = mount('<div></div>');
        const refusals = [];
        holder.addEventListener(
          'warning',
          (event) => {
            event.preventDefault();
            if (event.message.includes('It accepts')) refusals.push(event.message);
          },
          true,
        );
        const element = document.createElement(tag);
        for (const [name, words] of matching(lines, /^keywords (\S+): (.*)/))
          for (const word of words.split(' | ')) element.setAttribute(name, word);
        holder.append(element);
        await frames();
        element.remove();
        assertNothingLost(refusals);
      });
    }

    it('load with their states and events', async () => {
      const files = await serve({ broken: { status: 500, delay: 200 } });
      const view = await mountView('<shape-mesh></shape-mesh>');
      const loading = tags.filter(
        ([, lines]) => lines.includes('event load') && lines.includes('state loading'),
      );
      for (const [tag] of loading) {
        // A pass loads only inside a worker.
        const parent =
          tag === 'compute-pass' ? view.appendChild(document.createElement('compute-worker')) : view;
        const element = parent.appendChild(document.createElement(tag));
        for (const type of ['error', 'warning'])
          parent.addEventListener(type, (event) => event.preventDefault(), true);
        const failed = once(element, 'error');
        element.src = files.url('broken');
        await until(() => element.matches(':state(loading)'));
        await failed;
        expect(element.matches(':state(error)'), `<${tag}> has :state(error)`).to.be.true;
      }
    });

    it('<scene-view> has its slots and parts', async () => {
      const files = await serve({ 'slow.obj': { body: 'v 0 0 0\n', stall: true } });
      const view = mount(`<scene-view show-stats>
        <obj-mesh src="${files.url('slow.obj')}"></obj-mesh><obj-mesh src="${files.url('missing.obj')}"></obj-mesh>
      </scene-view>`);
      view.addEventListener('error', (event) => event.preventDefault(), true);
      const missing = () =>
        matching(surface['<scene-view>'], /^(slot|part) (.*)/)
          .filter(([kind, name]) => {
            const slot = name === '(default)' ? 'slot:not([name])' : `slot[name="${name}"]`;
            return !view.shadowRoot.querySelector(kind === 'slot' ? slot : `[part~="${name}"]`);
          })
          .map(([kind, name]) => `<scene-view> has no ${kind} ${name}.`);
      await until(() => missing().length === 0).catch(() => assertNothingLost(missing()));
    });
  });

  describe(`the effects that ${release} stored`, () => {
    for (const [preset, stored] of presets) {
      it(`${preset} is still that preset, and opens whole from a file`, async () => {
        const named = Object.assign(document.createElement('particle-effect'), { preset });
        assertNothingLost(lostFromData(stored, asJson(named), `preset ${preset}`));

        const files = await serve({ 'effect.json': JSON.stringify(stored) });
        const view = await mountView('<particle-effect></particle-effect>');
        const effect = view.firstElementChild;
        const problems = record(effect, 'warning', 'error');
        effect.src = files.url('effect.json');
        await view.settled();
        await view.step(0.1, 3);
        expect(problems.map(({ message }) => message)).to.eql([]);
        assertNothingLost(lostFromData(stored, asJson(effect), `${preset}.json`));
        expect((await effect.readParticles()).count, 'particles').to.be.above(0);
      });
    }
  });
}
