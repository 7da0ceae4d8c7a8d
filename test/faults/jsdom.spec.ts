import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

describe('in jsdom, as in an app’s unit tests', () => {
  it('every tag can be rendered and removed, and the view says that it cannot draw', () => {
    // In a process of its own, because the page's globals would reach the other tests.
    const script = fileURLToPath(new URL('./render-in-jsdom.mjs', import.meta.url));
    const output = execFileSync(process.execPath, ['--import=tsx', script], { encoding: 'utf8' });
    const { thrown, failures } = JSON.parse(output);
    expect(thrown).to.eql([]);
    expect(failures.join()).to.include('<scene-view> cannot draw');
  });
});
