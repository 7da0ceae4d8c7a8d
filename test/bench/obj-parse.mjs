// Usage: obj-parse.mjs <ours|three> <runs> <file>…. Parses in a process of its own, and prints JSON.
import { readFileSync } from 'node:fs';

const [who, runs, ...files] = process.argv.slice(2);
const bytesOf = (arrays) => arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);

/** Each starts from the file's bytes, as a download gives them. three's loader needs them as a string. */
const readers = {
  async ours() {
    const { parseObj } = await import('../../src/obj/index.ts');
    return {
      parse: parseObj,
      size: ({ objects }) => bytesOf(objects.flatMap(Object.values)),
      triangles: ({ objects }) => objects.reduce((sum, { triangles }) => sum + triangles.length / 3, 0),
    };
  },
  async three() {
    const { OBJLoader } = await import('three/addons/loaders/OBJLoader.js');
    return {
      parse: (bytes) => new OBJLoader().parse(new TextDecoder().decode(bytes)),
      size: ({ children }) =>
        bytesOf(
          children.flatMap(({ geometry }) => Object.values(geometry.attributes).map(({ array }) => array)),
        ),
      triangles: ({ children }) =>
        children.reduce(
          (sum, { isMesh, geometry }) => sum + (isMesh ? geometry.attributes.position.count / 3 : 0),
          0,
        ),
    };
  },
};

const { parse, size, triangles } = await readers[who]();
const results = files.map((file) => {
  const bytes = readFileSync(file);
  const times = [];
  let result;
  for (let run = 0; run < Number(runs); run++) {
    const start = performance.now();
    result = parse(bytes);
    times.push(performance.now() - start);
  }
  return {
    times,
    output: size(result),
    triangles: triangles(result),
    peak: process.resourceUsage().maxRSS * 1024,
  };
});
console.log(JSON.stringify(results));
