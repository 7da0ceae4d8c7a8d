import { expect } from 'chai';
import { parseMtl, writeMtl, writeMtlStream } from '../../src/obj/index.js';
import { searchPaths } from '../../src/obj/mtl/search-paths.js';

const material = (text) => parseMtl(`newmtl M\n${text}`).materials.get('M');

const FULL = `newmtl Brushed métal #2
Ka 0.1 0.2 0.3\nKd 0.5\nKs 1 1 0\nKe 4 0 0\nTf 1 1 1\nNs 250\nd 0.5\nNi 1.45\nillum 2
Pr 0.2\nPm 1\nPs 0.4\nPc 0.5\nPcr 0.6\naniso 0.7\nanisor 0.25
map_Kd -s 4 -2 -o 0.5 -clamp on -blendu off maps\\old  oak.png
bump "2 bumps.png" -bm 0.4 -imfchan R -mm 0.1 2 -colorspace linear
`;

describe('parseMtl', () => {
  it('reads colours, numbers, the PBR extension and maps with their options', () => {
    const { materials, warnings } = parseMtl(FULL);
    expect(warnings).to.eql([]);
    expect(materials.get('Brushed métal #2')).to.eql({
      name: 'Brushed métal #2',
      ambient: [0.1, 0.2, 0.3],
      diffuse: [0.5, 0.5, 0.5],
      specular: [1, 1, 0],
      emissive: [4, 0, 0],
      transmissionFilter: [1, 1, 1],
      shininess: 250,
      opacity: 0.5,
      refractiveIndex: 1.45,
      illumination: 2,
      roughness: 0.2,
      metalness: 1,
      sheen: 0.4,
      clearcoat: 0.5,
      clearcoatRoughness: 0.6,
      anisotropy: 0.7,
      anisotropyRotation: 0.25,
      maps: {
        diffuse: {
          file: 'maps/old  oak.png',
          scale: [4, -2, 1],
          offset: [0.5, 0, 0],
          clamp: true,
          otherOptions: ['-blendu off'],
        },
        bump: { file: '2 bumps.png', bumpScale: 0.4, channel: 'r', range: [0.1, 2], colorSpace: 'linear' },
      },
    });
  });

  it('reads the same from UTF-16, Latin-1, CR and any case of keyword', () => {
    const shouted = FULL.replace(/^\w+/gm, (keyword) => keyword.toUpperCase()).replaceAll('\n', ' # note\r');
    for (const input of [Buffer.from(`\ufeff${FULL}`, 'utf16le'), Buffer.from(FULL, 'latin1'), shouted])
      expect(parseMtl(input)).to.eql(parseMtl(FULL));
  });

  it('takes Tr as 1 - d, lets d win in either order, and keeps a lone "Tr 1" visible', () => {
    const opacities = ['Tr 0.25', 'd 0.5\nTr 0.25', 'Tr 0.25\nd 0.5', 'Tr 1', 'd 0'].map(
      (text) => material(text).opacity,
    );
    expect(opacities).to.eql([0.75, 0.5, 0.5, 1, 0]);
    expect(parseMtl('newmtl M\nTr 1\nnewmtl N').warnings.map(({ line }) => line)).to.eql([2]);
  });

  it('keeps dashes and numbers that belong to a path', () => {
    for (const file of ['a - b.png', '01.png', '-dark.png', 'wall -old 2.png'])
      expect(material(`map_Kd -s 1 1 ${file}`).maps.diffuse.file).to.equal(file);
  });

  it('warns with the line for all that it cannot use', () => {
    const { materials, warnings } = parseMtl(
      'Kd 1 0 0\nnewmtl M\nKd spectral a.rfl\nKs 1 0\nNs nan\nmap_Kd\nbump -new 2 b.png\nfoo\nKa 0,5',
    );
    expect(warnings.map(({ line }) => line)).to.eql([1, 3, 4, 5, 6, 7, 8, 9]);
    expect(materials.get('M')).to.eql({
      name: 'M',
      ambient: [0.5, 0.5, 0.5],
      maps: { bump: { file: 'b.png' } },
    });
  });

  it('says what another kind of file is', () => {
    expect(() => parseMtl('<html>')).to.throw('an HTML page');
    expect(() => parseMtl('v 0 0 0')).to.throw('an OBJ model');
  });
});

describe('writeMtl', () => {
  it('writes what reads back the same, as a string and as a stream', async () => {
    const library = parseMtl(FULL);
    expect(parseMtl(writeMtl(library))).to.eql(library);
    expect(await new Response(writeMtlStream(library.materials)).text()).to.equal(writeMtl(library));
  });
});

describe('searchPaths', () => {
  it('looks for a path of another computer by its last parts', () => {
    expect(searchPaths('maps/a.png')).to.eql(['maps/a.png', 'a.png']);
    expect(searchPaths('D:/Art/maps/a.png')).to.eql(['a.png', 'maps/a.png']);
    expect(searchPaths('//server/maps/a.png')).to.eql(['a.png', 'maps/a.png']);
    expect(searchPaths('/maps/a.png')).to.eql(['/maps/a.png', 'a.png', 'maps/a.png']);
  });
});

describe('an MTL path that ends with a backslash', () => {
  it('does not swallow the next line', () => {
    const { materials } = parseMtl(
      'newmtl a\nmap_Kd C:\\tex\\\nnewmtl b\nmap_Kd C:\\tex\\b.png \\\n\nnewmtl c',
    );
    expect([...materials.keys()]).to.eql(['a', 'b', 'c']);
  });
});
