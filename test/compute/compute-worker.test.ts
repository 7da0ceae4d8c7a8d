import '../../src/compute/compute-worker.js';
import { ASSET_CHANGED } from '../../src/core/assets/hot-reload.js';
import {
  collectGarbage,
  expect,
  frames,
  mount,
  once,
  record,
  rejection,
  serve,
  sleep,
  takeLogs,
  until,
} from '../support/index.js';
import {
  ADD,
  BUFFERS,
  buffersLeftBy,
  callsDuring,
  CREATORS,
  inline,
  mountWorker,
  onWebGpu,
  run,
  TIMES,
  withoutWebGpu,
} from './support.js';

const fromFile = (url) =>
  `${BUFFERS}<compute-pass src="${url}" workgroups="4 1 1" bindings="offset values"></compute-pass>`;

describe('the parts of a <compute-worker>', () => {
  it('warn when they are misplaced, and of bad values', async () => {
    const buffer = mount(
      '<compute-buffer initial="1 two"></compute-buffer><compute-swap buffers="a"></compute-swap>',
    );
    await sleep(20);
    const logs = takeLogs().join('\n');
    expect(logs).to.contain('initial="1 two"').and.contain('two buffer names');
    expect(logs).to.contain('<compute-buffer> does nothing here. It belongs inside a <compute-worker>.');
    expect(buffer.initial).to.be.null;
  });

  it('read back typed, and reflect only small data', () => {
    const buffer = document.createElement('compute-buffer');
    buffer.initial = '{"size": [1, 2]}';
    expect(buffer.initial).to.eql({ size: [1, 2] });
    buffer.initial = [1, 2];
    expect(buffer.getAttribute('initial')).to.equal('1 2');
    buffer.initial = new Float32Array(1000);
    expect([buffer.getAttribute('initial'), buffer.initial.length]).to.eql([null, 1000]);
  });
});

withoutWebGpu('<compute-worker> without WebGPU', () => {
  it('says so once, rejects, and lets the page go on', async () => {
    const worker = mountWorker(undefined, '');
    const errors = record(worker, 'error');
    worker.write('offset', 1);
    for (const pending of [worker.ready, worker.execute()])
      expect((await rejection(pending)).message).to.equal(
        '<compute-worker> cannot run: this browser offers no WebGPU.',
      );
    worker.write('offset', 2);
    await rejection(worker.execute());
    await frames(2);
    expect(errors.map(({ message }) => message)).to.eql([
      '<compute-worker> cannot run: this browser offers no WebGPU.',
    ]);
    expect(worker.matches(':state(unsupported)'), ':state(unsupported)').to.be.true;
    expect(worker.available, 'available').to.be.false;
    expect(worker.read('values'), 'values').to.eql(undefined);
  });
});

onWebGpu('<compute-worker>', () => {
  it('does nothing when manual, until execute()', async () => {
    const files = await serve({ 'add.wgsl': ADD });
    const worker = mountWorker(fromFile(files.url('add.wgsl')));
    const results = record(worker, 'result');
    const submits = await callsDuring(GPUQueue.prototype, ['submit'], () =>
      worker.ready.then(() => frames(3)),
    );
    expect(submits.length, 'submits.length').to.eql(0);
    expect(worker.available, 'available').to.be.false;
    expect([...worker.read('values')], 'values').to.eql([1, 2, 3, 4]);
    expect(await run(worker)).to.eql([6, 7, 8, 9]);
    expect(await run(worker)).to.eql([11, 12, 13, 14]);
    expect(results.length, 'results.length').to.eql(2);
    expect(worker.available, 'available').to.be.true;
  });

  it('keeps the order of writes and runs asked for before it is ready', async () => {
    const worker = mountWorker(BUFFERS.replace('initial="1 2 3 4"', '') + inline(ADD));
    const data = [10, 20];
    worker.write('values', data);
    data[0] = 0;
    worker.write('nope', 1);
    worker.execute();
    worker.write('offset', 100);
    expect(await run(worker)).to.eql([115, 125]);
    expect(takeLogs().join()).to.contain('dropped a write: there is no buffer "nope"');
  });

  it('runs once a frame, creates nothing when steady, and stops when paused', async () => {
    const worker = mountWorker(undefined, '');
    await once(worker, 'result');
    const created = await callsDuring(GPUDevice.prototype, CREATORS, async () => {
      const submits = await callsDuring(GPUQueue.prototype, ['submit'], () => frames(20));
      expect(submits.length).to.be.within(1, 20);
    });
    expect(created).to.be.empty;
    worker.paused = true;
    const [stopped] = await run(worker);
    await frames(3);
    expect((await run(worker))[0]).to.equal(stopped + 5);
    worker.paused = false;
    await until(() => worker.read('values')[0] > stopped + 15);
  });

  it('skips frames instead of waiting or queueing while read-backs are slow', async () => {
    const { mapAsync } = GPUBuffer.prototype;
    const gate = Promise.withResolvers();
    GPUBuffer.prototype.mapAsync = function (mode) {
      return gate.promise.then(() => mapAsync.call(this, mode));
    };
    const worker = mountWorker(undefined, '');
    const submits = await callsDuring(GPUQueue.prototype, ['submit'], () =>
      worker.ready.then(() => frames(10)),
    );
    worker.paused = true;
    GPUBuffer.prototype.mapAsync = mapAsync;
    gate.resolve();
    expect(submits).to.have.length(2);
    expect(await run(worker)).to.eql([16, 17, 18, 19]);
  });

  it('recompiles a changed source and keeps the buffers', async () => {
    const files = await serve({ 'times.wgsl': TIMES });
    const worker = mountWorker();
    const pass = worker.querySelector('compute-pass');
    await worker.execute();
    pass.firstElementChild.textContent = ADD.replace('+=', '-=');
    expect(await run(worker)).to.eql([1, 2, 3, 4]);
    pass.src = files.url('times.wgsl');
    expect(await run(worker)).to.eql([5, 10, 15, 20]);
    pass.code = ADD;
    expect(await run(worker)).to.eql([10, 15, 20, 25]);
    const created = await callsDuring(GPUDevice.prototype, CREATORS, () => ((pass.count = 2), worker.ready));
    expect(created).to.be.empty;
  });

  it('follows a file that is saved, through a broken version', async () => {
    const files = await serve({ 'a.wgsl': ADD });
    const worker = mountWorker(fromFile(files.url('a.wgsl')));
    const save = async (code, event) => {
      await files.put({ 'a.wgsl': code });
      dispatchEvent(new CustomEvent(ASSET_CHANGED, { detail: [files.url('a.wgsl')] }));
      return event;
    };
    await worker.execute();
    const { message } = await save(ADD.replace('let i', 'lett i'), once(worker, 'error'));
    expect(message).to.contain(`${files.url('a.wgsl')}:3:`);
    expect((await rejection(worker.ready)).message).to.equal(message);
    expect((await rejection(worker.execute())).message).to.equal(message);
    expect(worker.matches(':state(error)'), ':state(error)').to.be.true;
    expect([...worker.read('values')], 'values').to.eql([6, 7, 8, 9]);
    await save(TIMES, once(worker.querySelector('compute-pass'), 'load'));
    expect(await run(worker)).to.eql([30, 35, 40, 45]);
    expect(worker.matches(':state(error), :state(loading)')).to.be.false;
  });

  it('reads files as Windows saves them', async () => {
    const text = `\uFEFF// größer\r\n${ADD.replaceAll('\n', '\r\n')}`;
    const files = await serve({
      utf8: text,
      utf16: Uint16Array.from(text, (character) => character.charCodeAt(0)),
    });
    for (const name of ['utf8', 'utf16'])
      expect(await run(mountWorker(fromFile(files.url(name))))).to.eql([6, 7, 8, 9]);
  });

  it('reports a missing file, and leaves another worker running', async () => {
    const files = await serve();
    const [broken, sound] = [mountWorker(fromFile(files.url('gone.wgsl'))), mountWorker()];
    const errors = record(broken, 'error');
    expect((await rejection(broken.execute())).message).to.match(/gone\.wgsl.*404/);
    expect(await run(sound)).to.eql([6, 7, 8, 9]);
    expect(errors.length, 'errors.length').to.eql(1);
    expect(broken.querySelector('compute-pass').matches(':state(error)'), ':state(error)').to.be.true;
    await files.put({ 'gone.wgsl': ADD });
    broken.querySelector('compute-pass').reload();
    expect(await run(broken)).to.eql([6, 7, 8, 9]);
  });

  it('follows tags that come, move and change, resetting only a buffer whose data changed', async () => {
    const worker = mountWorker();
    await worker.execute();
    worker.insertAdjacentHTML('beforeend', `<div>${inline(TIMES)}</div>`);
    worker.querySelector('[name=offset]').initial = 2;
    expect(await run(worker)).to.eql([16, 18, 20, 22]);
    worker.prepend(worker.lastElementChild);
    expect(await run(worker)).to.eql([34, 38, 42, 46]);
    worker.firstElementChild.remove();
    worker.parentNode.append(worker);
    expect(await run(worker)).to.eql([36, 40, 44, 48]);
    worker.querySelector('compute-pass').code = ADD.replaceAll('f32', 'i32');
    expect(await run(worker), 'values that fit a new type').to.eql([38, 42, 46, 50]);
    worker.querySelector('[name=values]').initial = [7];
    expect(await run(worker)).to.eql([9]);
  });

  it('takes its tags through the slot of a component around it', async () => {
    const host = mount(`<div>${inline(TIMES)}</div>`);
    const root = host.attachShadow({ mode: 'open' });
    root.innerHTML = `<compute-worker manual>${BUFFERS}<slot></slot>${inline(ADD)}</compute-worker>`;
    expect(await run(root.firstElementChild)).to.eql([10, 15, 20, 25]);
    host.firstElementChild.remove();
    expect(await run(root.firstElementChild)).to.eql([15, 20, 25, 30]);
  });

  it('goes on when a write gives a buffer the data that it lacked', async () => {
    const worker = mountWorker(BUFFERS.replace('initial="1 2 3 4"', '') + inline(ADD));
    expect((await rejection(worker.ready)).message).to.contain('"values" needs initial data or a length');
    worker.write('values', new Float32Array([1]));
    expect(await run(worker)).to.eql([6]);
  });

  it('rejects outside a document, keeps writes for later, and starts over when it comes back', async () => {
    const worker = mountWorker().cloneNode(true);
    worker.write('offset', 1);
    expect((await rejection(worker.execute())).message).to.contain('not in a document');
    const holder = mount('<div></div>');
    holder.append(worker);
    expect(await run(worker)).to.eql([2, 3, 4, 5]);
    worker.remove();
    await until(() => !worker.available);
    holder.append(worker);
    expect(await run(worker)).to.eql([6, 7, 8, 9]);
  });

  it('rejects a run when it is removed while its file stalls', async () => {
    const files = await serve({ 'slow.wgsl': { body: ADD, stall: true } });
    const worker = mountWorker(fromFile(files.url('slow.wgsl')));
    const running = worker.execute();
    await until(() => files.requests('slow.wgsl'));
    worker.remove();
    expect((await rejection(running)).name).to.equal('AbortError');
  });

  it('leaves no buffer and no element behind after 200 workers', async () => {
    const references = [];
    const cycle = async (i) => {
      const worker = mountWorker(undefined, i % 2 ? 'manual' : '');
      references.push(new WeakRef(worker));
      if (i % 10) await worker.execute();
      worker.remove();
    };
    const { made, left } = await buffersLeftBy(async () => {
      for (let i = 0; i < 200; i += 20) await Promise.all(Array.from({ length: 20 }, (_, j) => cycle(i + j)));
      await sleep(1000);
    });
    expect(made, 'made').to.be.above(500);
    expect(left.length, 'left.length').to.eql(0);
    await collectGarbage();
    expect(references.filter((reference) => reference.deref()).length).to.equal(0);
  });
});
