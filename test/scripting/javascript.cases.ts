import { Vector3 } from 'three/webgpu';
import { ASSET_CHANGED } from '../../src/core/assets/hot-reload.js';
import { expect, once, rejection, serve, sleep, takeLogs, until } from '../support/index.js';
import { attach, javaScript, mountScript } from './support.js';

describe('JavaScript scripts', () => {
  it('run handlers and calls, with entities, vectors and functions of the page', async () => {
    const files = await serve({
      'a.js': javaScript(`
        export function on_start() { this.print('start', this.entity.name); }
        export function on_update(dt) { this.entity.set('position', this.entity.get('position').add(this.Vec3(dt, 0, 0))); }
        export function on_ping(event) { event.preventDefault(); }
        export async function ask({ who }) { return { same: who === this.find('#hero'), answer: await this.echo([who]) }; }`),
    });
    const received = [];
    const functions = { echo: async (value) => (received.push(value), new Vector3(1, 2, 3)) };
    const { view, script, entity, prints } = await mountScript({ src: files.url('a.js'), functions });
    await view.step(0.5, 3);
    expect([prints, entity.position]).to.eql([['start\thero'], [1.5, 0, 0]]);
    expect(entity.dispatchEvent(new Event('ping', { cancelable: true }))).to.be.false;
    expect(await script.call('ask', { who: entity })).to.eql({ same: true, answer: new Vector3(1, 2, 3) });
    expect(received[0][0]).to.equal(entity);
  });

  it('keep their own state, in either form', async () => {
    const files = await serve({
      'named.js': javaScript('let n = 0; export const count = () => ++n;'),
      'factory.js': javaScript('export default ({ entity }) => { let n = 0; return { count: () => ++n }; };'),
    });
    const { entity } = await mountScript('');
    for (const name of ['named.js', 'factory.js']) {
      const [a, b] = [0, 1].map(() => attach(entity, { src: files.url(name) }).script);
      expect([await a.call('count'), await a.call('count'), await b.call('count')], name).to.eql([1, 2, 1]);
    }
  });

  it('follow reload() and a save, and drop their callbacks', async () => {
    const version = (n) => ({
      'a.js': javaScript(
        `export default ({ wait, print }) => { wait().then(() => print(${n})); return { n: () => ${n} }; };`,
      ),
    });
    const files = await serve(version(1));
    const waiting = [];
    const functions = { wait: () => new Promise((resolve) => waiting.push(resolve)) };
    const { script, prints } = await mountScript({ src: files.url('a.js'), functions });
    await files.put(version(2));
    await script.reload();
    expect(await script.call('n')).to.equal(2);
    await files.put(version(3));
    dispatchEvent(new CustomEvent(ASSET_CHANGED, { detail: [files.url('a.js')] }));
    await once(script, 'load');
    waiting.forEach((resolve) => resolve());
    await sleep(0);
    expect(prints).to.eql(['3']);
  });

  it('run from code and from a UTF-16 file', async () => {
    const code = 'export const text = () => "é🐄";';
    const files = await serve({
      'a.js': javaScript(Uint16Array.from(`\uFEFF${code}`.split(''), (unit) => unit.charCodeAt(0))),
    });
    const { entity, script } = await mountScript({ code, language: 'JavaScript' });
    expect(await script.call('text')).to.equal('é🐄');
    expect(await attach(entity, { src: files.url('a.js') }).script.call('text')).to.equal('é🐄');
  });

  it('stop on an error, with the file and line', async () => {
    const files = await serve({
      'a.js':
        javaScript(`export async function caught() { return this.fails().catch((e) => e.message).finally(() => 0); }
        export function on_update() { null.x; }
        export function uncaught() { this.fails().then(() => 0); }`),
      'plain.js': 'export {};',
    });
    const functions = { fails: () => expect.fail('no mana') };
    const { view, entity, script, errors } = await mountScript({ src: files.url('a.js'), functions });
    expect(await script.call('caught')).to.equal('no mana');
    await view.step(1, 2);
    expect(errors.map(({ error }) => error.cause.line)).to.eql([2]);
    await script.reload();
    await script.call('uncaught');
    await until(() => errors.length === 2);
    expect(errors[1].message).to.include('a.js:3: no mana');
    const mislabelled = attach(entity, { src: files.url('plain.js') }).script;
    expect((await rejection(mislabelled.loaded)).message).to.include('served as text/javascript');
    expect(takeLogs()).to.have.length(3);
  });
});
