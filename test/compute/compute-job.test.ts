import { computeJob } from '../../src/compute/compute-job.js';
import { sharedDevice } from '../../src/render/gpu/device.js';
import { expect, once, record, rejection, skipForLackOf, sleep, takeLogs } from '../support/index.js';
import {
  ADD,
  buffersLeftBy,
  callsDuring,
  CREATORS,
  each,
  onWebGpu,
  run,
  storageVar,
  uniformVar,
  VALUES,
  withoutWebGpu,
} from './support.js';

const buffers = () => computeJob().uniform('offset', 5).staging('values', [1, 2, 3, 4]);
const single = (body) => `@compute @workgroup_size(1) fn main() { ${body} }`;
const STEP = each(storageVar(0, 'a: array<u32>') + storageVar(1, 'b: array<u32>'), 'a', 'b[i] = a[i] * 2;');

withoutWebGpu('computeJob() without WebGPU', () => {
  it('rejects, and says why', async () => {
    expect((await rejection(buffers().pass(ADD).build())).message).to.contain('no WebGPU');
  });
});

onWebGpu('computeJob()', () => {
  it('adds a uniform to a staging buffer, run after run', async () => {
    const job = await buffers().pass(ADD).build();
    expect(job.available, 'available').to.be.false;
    expect(job.read('values'), 'values').to.eql(new Float32Array([1, 2, 3, 4]));
    expect(await run(job)).to.eql([6, 7, 8, 9]);
    const first = job.read('values');
    expect(await run(job)).to.eql([11, 12, 13, 14]);
    expect(job.available, 'available').to.be.true;
    expect([...first], 'first').to.eql([6, 7, 8, 9]);
  });

  it('chains passes in one submission, with one read-back at the end', async () => {
    const output = storageVar(1, 'output: array<f32>');
    const job = await computeJob()
      .storage('input', [1, 2, 3, 4])
      .staging('output', { length: 4 })
      .pass(each(storageVar(0, 'input: array<f32>') + output, 'output', 'output[i] = input[i] + 3;'))
      .pass(each(output, 'output', 'output[i] *= output[i];'))
      .build();
    let maps;
    const submits = await callsDuring(GPUQueue.prototype, ['submit', 'writeBuffer'], async () => {
      maps = await callsDuring(GPUBuffer.prototype, ['mapAsync'], () => job.execute());
    });
    expect([...job.read('output')]).to.eql([16, 25, 36, 49]);
    expect([submits.length, maps.length]).to.eql([1, 1]);
  });

  it('carries structs with padding, matrices, integers and atomics both ways', async () => {
    const job = await computeJob()
      .uniform('frame', { scale: 2, turn: [0, 1, 0, -1, 0, 0, 0, 0, 1] })
      .staging('bodies', [
        { id: -3, position: [1, 2, 3], inner: { a: 1, b: 4294967294 }, basis: [1, 2, 3, 4, 5, 6] },
        { id: 7, position: [4, 5, 6], inner: { a: 2, b: 0 }, basis: [0, 0, 0, 0, 0, 1] },
      ])
      .staging('total')
      .pass(
        each(
          `struct Frame { scale: f32, turn: mat3x3f }
           struct Body { id: i32, position: vec3f, inner: Inner, basis: mat2x3f }
           struct Inner { @size(12) a: f32, @align(32) b: u32 }
           ${uniformVar(0, 'frame: Frame')} ${storageVar(1, 'bodies: array<Body>')} ${storageVar(2, 'total: atomic<i32>')}`,
          'bodies',
          `let body = &bodies[i]; atomicAdd(&total, (*body).id); (*body).id *= 2; (*body).inner.b++;
           (*body).position = frame.turn * (*body).position * frame.scale; (*body).basis[1].z += (*body).inner.a;`,
        ),
      )
      .build();
    await job.execute();
    expect(job.read('total')).to.equal(4);
    expect(job.read('bodies')).to.eql([
      { id: -6, position: [-4, 2, 6], inner: { a: 1, b: 4294967295 }, basis: [1, 2, 3, 4, 5, 7] },
      { id: 14, position: [-10, 8, 12], inner: { a: 2, b: 1 }, basis: [0, 0, 0, 0, 0, 3] },
    ]);
    expect([...job.read('bodies', 'flat').slice(0, 6)]).to.eql([-6, -4, 2, 6, 1, 4294967295]);
    expect(job.read('bodies', 'bytes').byteLength).to.equal(256);
  });

  it('carries an odd count of f16', async () => {
    if (!(await sharedDevice()).features.has('shader-f16')) skipForLackOf('shader-f16');
    const code = each(`enable f16; ${storageVar(0, 'values: array<f16>')}`, 'values', 'values[i] *= 2;');
    expect(await run(await computeJob().staging('values', [0.5, 1, 3]).pass(code).build())).to.eql([1, 2, 6]);
  });

  it('keeps writes and runs in the order asked for, however many are waiting', async () => {
    const job = await buffers().pass(ADD).build();
    const reused = new Float32Array(1);
    const seen = [1, 10, 100, 1000, 10000].map((offset) => {
      job.write('offset', reused.fill(offset));
      return job.execute().then(() => job.read('values')[0]);
    });
    expect(() => job.write('offset', [1, 2])).to.throw('needs one number');
    expect(await Promise.all(seen)).to.eql([2, 12, 112, 1112, 11112]);
  });

  it('does not lose a write made during a run, even one that resizes', async () => {
    const job = await buffers().pass(ADD).build();
    const running = job.execute();
    job.write('values', [10, 20, 30, 40, 50, 60]);
    await running;
    expect([...job.read('values')]).to.eql([6, 7, 8, 9]);
    expect(await run(job)).to.eql([15, 25, 35, 45, 55, 65]);
    job.write('values', { length: 6 });
    expect(await run(job)).to.eql([5, 5, 5, 5, 5, 5]);
  });

  it('shares no memory between what is written and what was read', async () => {
    const job = await buffers().pass(ADD).build();
    const data = new Float32Array(4);
    job.write('values', data.fill(1));
    const before = job.read('values');
    job.write('values', data.fill(2));
    await job.execute();
    const result = job.read('values');
    job.write('values', data.fill(3));
    data.fill(0);
    expect([(await run(job))[0], before[0], result[0]]).to.eql([8, 1, 7]);
  });

  it('covers a count that is no multiple of the workgroup size, and no more workgroups than asked', async () => {
    const code = each(VALUES, 'values', 'values[i] += 1;', 'SIDE * 8u') + 'const SIDE = 8u;';
    const sum = async (options) => {
      const job = await computeJob().staging('values', { length: 1000 }).pass(code, options).build();
      return (await run(job)).reduce((a, b) => a + b);
    };
    expect(await sum({ count: 1000 })).to.equal(1000);
    expect(await sum({ count: 65 })).to.equal(128);
    expect(await sum({ workgroups: [3, 1, 1] })).to.equal(192);
    expect(await sum({ count: 0 })).to.equal(0);
    expect(await sum({})).to.equal(1000);
  });

  it('accepts bindings that are declared and never used, with or without a buffer', async () => {
    const code = `${uniformVar(0, 'offset: f32')} ${VALUES} ${storageVar(2, 'spare: array<u32>')}
      @group(0) @binding(3) var image: texture_2d<f32>; ${single('let spare = 9.0; values[0] = spare;')}`;
    for (const bindings of [undefined, ['offset', 'values'], ['values']])
      expect(await run(await buffers().pass(code, { bindings }).build())).to.eql([9, 2, 3, 4]);
  });

  it('binds by position, in other groups by name, and picks an entry', async () => {
    const code = `${storageVar(4, 'data: array<f32>')} @group(2) @binding(0) var<uniform> offset: f32;
      @compute @workgroup_size(1) fn add() { data[0] += offset; }
      @compute @workgroup_size(1) fn negate() { data[0] *= -1; }`;
    const bindings = ['values'];
    const job = await buffers()
      .pass(code, { entry: 'add', bindings })
      .pass(code, { entry: 'negate', bindings })
      .build();
    expect(await run(job)).to.eql([-6, 2, 3, 4]);
  });

  it('swaps two buffers, and then creates nothing more', async () => {
    const job = await computeJob().staging('a', [1, 3]).storage('b').pass(STEP).swap('a', 'b').build();
    expect([await run(job, 'a'), await run(job, 'a')]).to.eql([
      [2, 6],
      [4, 12],
    ]);
    const created = await callsDuring(GPUDevice.prototype, CREATORS, async () => {
      expect(await run(job, 'a')).to.eql([8, 24]);
      job.write('a', [5, 0]);
      expect(await run(job, 'a')).to.eql([10, 0]);
    });
    expect(created).to.be.empty;
  });

  it('stops at a write that leaves a swap uneven, and goes on once that is mended', async () => {
    const job = await computeJob().staging('a', [1, 3]).storage('b').pass(STEP).swap('a', 'b').build();
    const errors = record(job, 'error');
    job.write('a', [1, 2, 3]);
    expect((await rejection(job.execute())).message).to.contain('their lengths are 3 and 2');
    job.write('b', { length: 3 });
    expect(await run(job, 'a')).to.eql([2, 4, 6]);
    expect(errors).to.have.length(1);
  });

  it('warns when two passes lay one buffer out differently', async () => {
    await buffers()
      .pass(ADD)
      .pass(storageVar(0, 'values: array<u32>') + single('values[0]++;'))
      .build();
    expect(takeLogs().join()).to.match(/"values".*array<f32>.*pass-2.*array<u32>/);
  });

  const huge = { length: 2 ** 40 };
  for (const [fault, builder, message] of [
    [
      'bad WGSL',
      buffers().pass('\n\nfn main() { let a = nope; }', { file: 'a.wgsl' }),
      /a\.wgsl:3:21: .*nope/,
    ],
    [
      'an unknown listed buffer',
      buffers().pass(ADD, { bindings: ['offset', 'value'] }),
      /no buffer "value".*"offset", "values"/,
    ],
    ['a variable without a buffer', computeJob().uniform('offset').pass(ADD), /no buffer "values".*"offset"/],
    ['too few bindings', buffers().pass(ADD, { bindings: ['offset'] }), /lists 1.*has 2: "offset", "values"/],
    [
      'a wrong kind',
      computeJob().storage('offset').staging('values', [1]).pass(ADD),
      /"offset" is of kind storage.*var<uniform>/,
    ],
    [
      'a wrong shape',
      computeJob()
        .uniform('offset')
        .staging('values', [[1, 2]])
        .pass(ADD),
      /values\[0\] needs one number/,
    ],
    [
      'no length',
      computeJob().uniform('offset').staging('values').pass(ADD),
      /"values" needs initial data or a length/,
    ],
    [
      'a huge buffer',
      computeJob().uniform('offset').staging('values', huge).pass(ADD),
      /"values" needs \d+ bytes.*limit is \d+ \(max/,
    ],
    ['too many workgroups', buffers().pass(ADD, { workgroups: [1, 70000] }), /1 x 70000 workgroups.*65535/],
    ['too large a workgroup', buffers().pass(ADD.replace('size(4)', 'size(99999)')), /pass-1.*99999/],
    ['a fractional count', buffers().pass(ADD, { count: 1.5 }), /count must be one to three whole numbers/],
    ['an unknown entry', buffers().pass(ADD, { entry: 'mian' }), /no entry "mian".*"main"/],
    ['several entries', buffers().pass(ADD + single('').replace('main', 'other')), /"main", "other"/],
    [
      'a texture',
      buffers().pass(`@group(0) @binding(0) var t: texture_2d<f32>; ${single('_ = textureDimensions(t);')}`),
      /"t".*texture/,
    ],
    [
      'one buffer bound twice',
      computeJob()
        .storage('a', [1])
        .pass(STEP, { bindings: ['a', 'a'] }),
      /cannot be both "a" and "b"/,
    ],
    ['a repeated name', buffers().storage('values').pass(ADD), /two buffers are named "values"/],
    ['a swap with an unknown buffer', buffers().pass(ADD).swap('values', 'next'), /no buffer "next"/],
  ]) {
    it(`names the cause of ${fault}`, async () => {
      expect((await rejection(builder.build())).message).to.match(message);
    });
  }

  it('refuses a bad read or write, and loses nothing', async () => {
    const job = await buffers().pass(ADD).build();
    expect(() => job.read('offset')).to.throw(/"offset" is of kind uniform.*only staging/);
    expect(() => job.read('nope')).to.throw(/"nope".*"offset", "values"/);
    expect(() => job.write('nope', 1)).to.throw(/"nope".*"offset", "values"/);
    expect(() => job.write('values', [1, 'x'])).to.throw('values[1] must be a number');
    expect(() => job.write('values', huge)).to.throw('limit');
    expect(await run(job)).to.eql([6, 7, 8, 9]);
  });

  it('rejects its runs and frees its buffers when disposed of', async () => {
    const { made, left } = await buffersLeftBy(async () => {
      const job = await buffers().pass(ADD).build();
      const runs = [job.execute(), job.execute(), job.execute()];
      job.dispose();
      for (const pending of [...runs, job.execute()])
        expect((await rejection(pending)).name).to.equal('AbortError');
      await (await sharedDevice()).queue.onSubmittedWorkDone();
      await sleep(100);
    });
    expect(made, 'made').to.be.above(0);
    expect(left, 'left').to.eql([]);
  });

  it('returns to its last known values on a new device, until it is lost too often', async () => {
    const job = await buffers().pass(ADD).build();
    const events = record(job, 'gpu-lost', 'gpu-restored', 'error');
    const lose = async (then) => {
      (await sharedDevice()).destroy();
      await once(job, then);
    };
    job.write('offset', 10);
    await job.execute();
    await lose('gpu-restored');
    expect(await run(job)).to.eql([21, 22, 23, 24]);

    (await sharedDevice()).destroy();
    expect(await run(job), 'a run that the loss took is made again').to.eql([31, 32, 33, 34]);

    (await sharedDevice()).destroy();
    const overwritten = job.execute();
    job.write('values', [0]);
    expect((await rejection(overwritten)).message).to.contain('the GPU was lost');
    expect(await run(job)).to.eql([10]);

    await lose('error');
    expect((await rejection(job.execute())).message).to.contain('lost 4 times');
    expect(events.map(({ type }) => type).join()).to.equal(
      `${'gpu-lost,gpu-restored,'.repeat(3)}gpu-lost,error`,
    );
  });
});
