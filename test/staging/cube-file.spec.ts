import { expect } from 'chai';
import { parseCube } from '../../src/staging/effects/cube-file.js';

const CORNERS = ['0 0 0', '1 0 0', '0 1 0', '1 1 0', '0 0 1', '1 0 1', '0 1 1', '1 1 1'];
const IDENTITY = ['LUT_3D_SIZE 2', ...CORNERS].join('\n');

/** The colour at a corner of the grid, or between two of them, rounded. */
function at({ size, colors }, ...shares) {
  const [r, g, b] = shares.map((share) => Math.round(share * (size - 1)));
  const first = 3 * (r + size * (g + size * b));
  return [...colors.subarray(first, first + 3)].map((value) => Math.round(value * 100) / 100);
}

describe('parseCube', () => {
  it('reads a table with red changing fastest', () => {
    const cube = parseCube(IDENTITY);
    expect(cube.size).to.equal(2);
    expect(at(cube, 1, 0, 0)).to.eql([1, 0, 0]);
    expect(at(cube, 0, 0, 1)).to.eql([0, 0, 1]);
  });

  it('takes titles, comments, unknown keywords, tabs, exponents and any line end', () => {
    const body = CORNERS.map(
      (line) => `  ${line.replaceAll(' ', '\t').replaceAll('1', '+1.0E+00')} # a corner`,
    );
    const lines = [
      '# Made by hand',
      'TITLE "A 3 D look"',
      'LUT_IN_VIDEO_RANGE',
      '',
      'lut_3d_size  2',
      ...body,
      '',
    ];
    for (const end of ['\n', '\r\n', '\r']) expect(parseCube(lines.join(end))).to.eql(parseCube(IDENTITY));
  });

  it('follows DOMAIN_MAX and LUT_3D_INPUT_RANGE', () => {
    expect(at(parseCube(`DOMAIN_MAX 2 4 1\n${IDENTITY}`), 1, 1, 1)).to.eql([0.5, 0.25, 1]);
    expect(at(parseCube(`LUT_3D_INPUT_RANGE -1 1\n${IDENTITY}`), 0, 0, 1)).to.eql([0.5, 0.5, 1]);
  });

  it('reads curves alone, and curves that feed a table', () => {
    const curves = 'LUT_1D_SIZE 2\n1 0 0\n0 0.5 1\n';
    expect(at(parseCube(curves), 0, 1, 1)).to.eql([1, 0.5, 1]);
    const swapped = CORNERS.map((line) => line.split(' ').reverse().join(' ')).join('\n');
    expect(at(parseCube(`LUT_3D_SIZE 2\n${curves}${swapped}`), 0, 1, 0)).to.eql([0, 0.5, 1]);
  });

  for (const [text, message] of [
    ['', 'it is not a .cube file'],
    [IDENTITY.slice(0, -6), 'its size calls for 8 colours, and it has 7'],
    [IDENTITY.replace('1 1 0', '1 1'), 'line 5, "1 1", needs 3 numbers'],
    [IDENTITY.replace('1 1 0', '1 0,5 0'), 'line 5, "1 0,5 0", needs 3 numbers'],
    [IDENTITY.replace('1 1 0', 'nan 1 0'), 'line 5, "nan 1 0", needs 3 numbers'],
    ['LUT_3D_SIZE 9999', 'line 1, "LUT_3D_SIZE 9999", needs a size from 2 to 256'],
    [`DOMAIN_MIN 1 0 0\n${IDENTITY}`, 'the least value of its input range is not below the greatest'],
  ])
    it(`says that ${message}`, () => expect(() => parseCube(text)).to.throw(message));
});
