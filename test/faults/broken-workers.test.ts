import '../../src/index.js';
import { fetchBytes } from '../../src/base.js';
import { fetchWasm } from '../../src/utils/fetch-wasm.js';
import { startWorker, workerLimits } from '../../src/utils/workers/start-worker.js';
import { Decoder } from '../../src/utils/decoders/decoder.js';
import { decodeDraco } from '../../src/utils/decoders/draco-decode.js';
import { decodeKtx2 } from '../../src/utils/decoders/ktx2-decode.js';
import { dracoModel, ktx2Model } from '../gltf/compressed-models.js';
import { colorsAt, mountModel, urlOf } from '../gltf/support.js';
import { expect, mountView, rejection, serve, until } from '../support/index.js';

const script = (body) => ({ body, type: 'text/javascript' });

/** What is served in place of a worker's script. The last three fire no event on the worker. */
const FAULTS = {
  'is missing': { status: 404 },
  'is the site’s front page': { body: '<!doctype html>', type: 'text/html' },
  throws: script('throw new Error("Broken")'),
  'is empty': script(''),
  'fails inside a promise': script('onunhandledrejection = (e) => e.preventDefault(); Promise.reject(1)'),
  'never arrives whole': { ...script('// A comment'), stall: true },
};

/** Enough triangles for both a worker that reads them and one that indexes them for picking. */
const LARGE_OBJ = `v -1 -1 0\nv 1 -1 0\nv 0 1 0\nv 9 9 0\nv 9 9.1 0\nv 9.1 9 0\nf 1 2 3\n${'f 4 5 6\n'.repeat(80_000)}`;

describe('workers that do not start', () => {
  const [RealWorker, limits] = [Worker, { ...workerLimits }];
  let workers;

  async function breakWorkers(fault) {
    const server = await serve({ 'worker.js': fault });
    window.Worker = class extends RealWorker {
      constructor(url, options) {
        super(server.url('worker.js'), options);
        workers.push(Object.assign(this, { wanted: /(\w+)-worker/.exec(url)?.[1] }));
      }
      terminate() {
        this.ended = true;
        super.terminate();
      }
    };
  }

  beforeEach(() => {
    workers = [];
    Object.assign(workerLimits, { startSeconds: 0.3, retrySeconds: 0 });
  });
  afterEach(() => {
    window.Worker = RealWorker;
    Object.assign(workerLimits, limits);
  });

  for (const [what, fault] of Object.entries(FAULTS)) {
    it(`leave Draco, KTX2, OBJ and picking to the page when the script ${what}`, async () => {
      await breakWorkers(fault);
      const { view, model } = await mountModel(dracoModel());
      expect(await colorsAt(view, 0)).to.equal('g');
      model.src = await urlOf(ktx2Model());
      expect(await colorsAt(view, [-0.3, 0.3], [0.3, 0.3])).to.equal('rg');

      const server = await serve({ 'large.obj': LARGE_OBJ });
      const other =
        await mountView(`<orbit-camera center="0 0 0" distance="3" yaw="0" pitch="0"></orbit-camera>
        <obj-mesh src="${server.url('large.obj')}"></obj-mesh>`);
      const { x, y } = other.getBoundingClientRect();
      for (const when of ['before', 'after']) {
        expect(other.pick(x + 48, y + 48)?.element.localName, `${when} the worker failed`).to.equal(
          'obj-mesh',
        );
        await other.settled();
      }
      expect(workers.map(({ wanted }) => wanted)).to.eql(['draco', 'ktx2', 'obj', 'bvh']);
      await until(() => workers.every(({ ended }) => ended));
    });
  }

  it('are not waited for again soon after a silence, but are later', async () => {
    await breakWorkers(FAULTS['is empty']);
    const make = () => new Worker('any-worker');
    workerLimits.retrySeconds = 60;
    expect([await startWorker(make), await startWorker(make), workers.length]).to.eql([
      undefined,
      undefined,
      1,
    ]);
    workerLimits.retrySeconds = 0;
    await startWorker(make);
    expect(workers).to.have.length(2);
  });

  it('include one whose own code cannot be imported', async () => {
    expect(await startWorker(() => Promise.reject(new TypeError('Failed to fetch')))).to.equal(undefined);
  });
});

describe('a wasm file that is unusable', () => {
  it('is named when the server sends a page in its place', async () => {
    const url = new URL((await serve({ 'a.wasm': '<!doctype html>' })).url('a.wasm'), location.href);
    const failure = await rejection(
      fetchWasm(
        fetchBytes,
        () => url,
        (at, cause) => `${at}: ${cause}`,
      ),
    );
    expect(failure.message).to.equal(`${url}: the file is not wasm`);
  });

  const DECODERS = { draco: decodeDraco, ktx2: decodeKtx2 };
  for (const [name, decode] of Object.entries(DECODERS)) {
    it(`fails the job of the ${name} worker when it does not compile`, async () => {
      const server = await serve({ 'cut.wasm': '\0asm and no more' });
      const decoder = new Decoder({
        name,
        fetchBytes,
        wasm: () => new URL(server.url('cut.wasm'), location.href),
        makeWorker: () =>
          new Worker(`/src/utils/decoders/${name}-worker.ts?worker_file&type=module`, { type: 'module' }),
        inThread: async () => decode,
      });
      expect((await rejection(decoder.decode({}))).message).to.match(/CompileError|WebAssembly/);
    });
  }
});
