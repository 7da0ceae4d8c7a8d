import { expect } from 'chai';
import { unturnedImage } from '../../src/utils/exif.js';
import { HALF_TURN, halfTurned } from '../support/images.js';

const bytesOf = (...parts) =>
  Uint8Array.from(
    parts.flatMap((part) => (typeof part === 'string' ? [...Buffer.from(part, 'latin1')] : part)),
  );
const unturned = async (bytes) => [...new Uint8Array(await unturnedImage(bytes).arrayBuffer())];
const UPRIGHT = HALF_TURN.with(19, 1);
const LITTLE_ENDIAN = (turn) => [
  0x49,
  0x49,
  42,
  0,
  8,
  0,
  0,
  0,
  1,
  0,
  0x12,
  1,
  3,
  0,
  1,
  0,
  0,
  0,
  turn,
  0,
  0,
  0,
];

describe('unturnedImage', () => {
  it('sets the orientation of a JPEG to upright, and changes nothing else', async () => {
    const file = halfTurned(bytesOf([0xff, 0xd8, 0xff, 0xda, 1, 2, 3]));
    expect(await unturned(file)).to.eql([...file.subarray(0, 12), ...UPRIGHT, 0xff, 0xda, 1, 2, 3]);
  });

  it('does so in a WebP, in either byte order and after a chunk of odd length', async () => {
    const webp = (turn) =>
      bytesOf('RIFF\0\0\0\0WEBPVP8X', [1, 0, 0, 0, 9, 0], 'EXIF', [22, 0, 0, 0], LITTLE_ENDIAN(turn));
    expect(await unturned(webp(6))).to.eql([...webp(1)]);
  });

  it("leaves out a PNG's chunk", async () => {
    const [head, end] = ['\x89PNG\r\n\x1a\n\0\0\0\0IHDRsum1', '\0\0\0\0IENDsum3'];
    const file = bytesOf(head, [0, 0, 0, HALF_TURN.length], 'eXIf', HALF_TURN, 'sum2', end);
    expect(await unturned(file)).to.eql([...bytesOf(head, end)]);
  });

  it('passes on a file that is cut short anywhere', async () => {
    const file = halfTurned(bytesOf([0xff, 0xd8]));
    for (let length = 0; length < 26; length++)
      expect(await unturned(file.slice(0, length))).to.eql([...file.slice(0, length)]);
  });
});
