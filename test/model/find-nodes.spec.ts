import { expect } from 'chai';
import fc from 'fast-check';
import { NodeTree, pathOf } from '../../src/model/node-tree.js';
import { findNode, matchNodes } from '../../src/model/find-nodes.js';
import { describeUnknownName } from '../../src/model/unknown-name.js';

const node = (name, ...children) => ({ name, children });
const tree = new NodeTree(
  node(
    'Car',
    node('Car', node('Door', node('Handle')), node('Front Lights'), node('AC/DC')),
    node('Van', node('Door', node('Handle')), node('')),
    ...['Cube.001', 'Cube_001', 'Tu\u0308r', '門', '🚪', 'a+b (c)'].map((name) => node(name)),
  ),
);
const find = (name, index = 0, base = undefined) => findNode(tree, base, name, index);
const pathTo = (...args) => find(...args) && pathOf(find(...args));
const match = (pattern, base = undefined) => matchNodes(tree, base, pattern).map(pathOf);

describe('finding a node', () => {
  it('goes by the name exactly as authored', () => {
    for (const name of ['Cube.001', 'Cube_001', '門', 'a+b (c)']) expect(pathTo(name)).to.equal(name);
    expect(pathTo('Front Lights')).to.equal('Car/Front Lights');
    for (const name of ['cube.001', 'Cube001', 'Front_Lights', 'DC', 'constructor'])
      expect(find(name)).to.be.undefined;
  });

  it('takes either spelling of an accented letter', () => {
    expect(pathTo('T\u00fcr')).to.equal('Tu\u0308r');
    expect(match('T?r')).to.eql(['Tu\u0308r']);
  });

  it('takes the end of a path, and names that hold a slash', () => {
    expect(pathTo('Van/Door')).to.equal('Van/Door');
    expect(pathTo('Van/Door/Handle')).to.equal('Van/Door/Handle');
    expect([pathTo('AC/DC'), pathTo('Car/AC/DC')]).to.eql(['Car/AC/DC', 'Car/AC/DC']);
    expect(find('Van/Handle')).to.be.undefined;
  });

  it('counts duplicates in file order, with the root last', () => {
    expect([0, 1, 2].map((index) => pathTo('Door', index))).to.eql(['Car/Door', 'Van/Door', undefined]);
    expect([0, 1, 2].map((index) => pathTo('Car', index))).to.eql(['Car', '', undefined]);
    expect(pathTo('')).to.equal('Van/');
  });

  it('looks only below a base', () => {
    expect(pathTo('Handle', 0, find('Van'))).to.equal('Van/Door/Handle');
    expect([find('Door', 1, find('Car')), find('Van', 0, find('Van'))]).to.eql([undefined, undefined]);
    expect(match('*', find('Van'))).to.eql(['Van/Door', 'Van/Door/Handle', 'Van/']);
  });

  it('finds any node of any tree by its name and its index', () => {
    const name = fc.string({ unit: fc.constantFrom('a', 'b', '.', '*', ' '), maxLength: 2 });
    const { branch } = fc.letrec((tie) => ({
      branch: fc.record({
        name,
        children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('branch'), { maxLength: 4 })),
      }),
    }));
    const property = fc.property(fc.array(branch), (children) => {
      const random = new NodeTree({ name: 'root', children });
      const seen = new Map();
      for (const one of random.nodes) {
        const index = seen.get(one.authored.name) ?? 0;
        seen.set(one.authored.name, index + 1);
        expect(findNode(random, undefined, one.authored.name, index) === one).to.be.true;
      }
    });
    fc.assert(property, { seed: 6 });
  });
});

describe('matching nodes', () => {
  it('knows * and ?, and takes all else as it is', () => {
    expect(match('Cube.*')).to.eql(['Cube.001']);
    expect(match('Cube?001')).to.eql(['Cube.001', 'Cube_001']);
    expect(match('?')).to.eql(['門', '🚪']);
    expect(match('a+b (*)')).to.eql(['a+b (c)']);
    expect(match('[')).to.eql([]);
    expect(match('*')).to.have.length(tree.nodes.length);
  });

  it('fits a pattern with a slash to the ends of paths', () => {
    expect(match('Van/*')).to.eql(['Van/Door', 'Van/']);
    expect(match('*/Door/Handle')).to.eql(['Car/Door/Handle', 'Van/Door/Handle']);
  });
});

describe('an unknown name', () => {
  const hint = (name, index = 0) => describeUnknownName(tree, undefined, name, index);

  it('gets the near ones as suggestions', () => {
    expect(hint('Dor')).to.match(/^found no node named "Dor" in the model\. Did you mean "Door"/);
    expect(hint('front_lights')).to.include('Did you mean "Front Lights"?');
    expect(hint('Lights')).to.include('Did you mean "Front Lights"?');
    expect(hint('Truck/Handle')).to.include('Did you mean "Car/Door/Handle" or "Van/Door/Handle"?');
  });

  it('gets a list when nothing is near, and a range for a bad index', () => {
    expect(hint('Windscreen')).to.match(/The names there are "Car", "Door", .* and 4 more\.$/);
    expect(hint('Door', 5)).to.equal('cannot use index="5" with "Door". It accepts 0 to 1.');
  });
});
