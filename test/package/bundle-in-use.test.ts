import { SceneView } from '../../src/index.js';
import { expect, mountView, standalone } from '../support/index.js';

describe('the kit under test', () => {
  it(`is ${standalone ? 'the standalone bundle' : 'the source'}`, async () => {
    const view = await mountView('');
    const paths = performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname);
    expect(view).to.be.instanceOf(SceneView);
    expect(paths.includes('/standalone/diorama.js')).to.equal(standalone);
    expect(paths.includes('/src/index.ts')).to.equal(!standalone);
  });
});
