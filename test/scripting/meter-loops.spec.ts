import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { meterLoops } from '../../scripts/lua/meter-loops.mjs';
import { LuaMachine } from '../../src/scripting/lua/lua-machine.js';
import { binary } from './bare-lua.js';

describe('metering the Lua binary', () => {
  const original = readFileSync(new URL('../../node_modules/wasmoon/dist/glue.wasm', import.meta.url));

  it('gives a valid module that has grown by little', () => {
    const metered = meterLoops(original);
    expect(WebAssembly.validate(metered)).to.be.true;
    expect(metered.length / original.length).to.be.within(1.01, 1.2);
  });

  it('is done to the file that ships', () => {
    expect(meterLoops(original).equals(binary), 'glue.wasm is current; if not, run "npm run setup"').to.be
      .true;
  });

  it('is required, since a script could otherwise run for ever', async () => {
    expect(await LuaMachine.create(original).catch(String)).to.include('lacks the loop counters');
  });

  it('says so when the file is something else', () => {
    expect(() => meterLoops(new TextEncoder().encode('<!doctype html>'))).to.throw('not a WebAssembly file');
  });
});
