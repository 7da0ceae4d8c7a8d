import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { root } from '../lib/run.mjs';

const SOURCE = realpathSync(join(root, 'node_modules/three/src'));
const LIBRARY = JSON.stringify(join(root, 'scripts/build/runtime/node-library.js'));
const PREFIX = '\0with-shader:';
const EVERY_MATERIAL = 'virtual:every-material';

/** Which node class draws each material and light, as three's own library has it. */
function readPairs() {
  const code = readFileSync(join(SOURCE, 'renderers/webgpu/nodes/StandardNodeLibrary.js'), 'utf8');
  const materials = [...code.matchAll(/^\s*this\.addMaterial\( (\w+), '(\w+)' \)/gm)].map(
    ([, node, type]) => [type, node],
  );
  const lights = [...code.matchAll(/^(\w+)\.registerNode\( (\w+) \)/gm)].map(([, light, node]) => [
    light,
    node,
  ]);
  if (materials.length === 0 || lights.length === 0)
    throw new Error("three's StandardNodeLibrary has changed.");
  return { materials: new Map(materials), lights: new Map(lights) };
}

/**
 * Makes each of three's materials and lights bring the code that draws it, so that a page without a spot
 * light or a toon material does not download their shaders. Importing `virtual:every-material` brings
 * those of all materials, for objects that were made with another copy of three.
 * @returns {import('rolldown').Plugin}
 */
export function shadersWithClasses() {
  const { materials, lights } = readPairs();
  const file = (path) => JSON.stringify(join(SOURCE, path));

  /** A module with the same export as the class's own, whose use registers the node class. */
  function wrapper(path) {
    const name = basename(path, '.js');
    const isDefault = /^export default /m.test(readFileSync(path, 'utf8'));
    const [nodeFile, call] = lights.has(name)
      ? [`nodes/lighting/${lights.get(name)}.js`, 'withLightNode(Plain, Node)']
      : [`materials/nodes/${materials.get(name)}.js`, `withNodeMaterial(Plain, '${name}', Node)`];
    return `import { ${isDefault ? 'default' : name} as Plain } from ${JSON.stringify(path)};
      import Node from ${file(nodeFile)};
      import { withLightNode, withNodeMaterial } from ${LIBRARY};
      const Drawn = /* @__PURE__ */ ${call};
      export { Drawn as ${isDefault ? 'default' : name} };`;
  }

  const everyMaterial = [...materials].map(
    ([type, node]) => `import ${node} from ${file(`materials/nodes/${node}.js`)};
      withNodeMaterial(null, '${type}', ${node});`,
  );

  return {
    name: 'shaders-with-classes',
    resolveId: {
      filter: {
        id: new RegExp(`^${EVERY_MATERIAL}$|/(${[...materials.keys(), ...lights.keys()].join('|')})\\.js$`),
      },
      handler(id, importer) {
        if (id === EVERY_MATERIAL) return `\0${id}`;
        // A node material reads its defaults from the plain one, and so must not import itself through it.
        const wraps = importer.startsWith(SOURCE) && basename(dirname(importer)) !== 'nodes';
        return wraps ? PREFIX + resolve(dirname(importer), id) : null;
      },
    },
    load: {
      filter: { id: /^\0(with-shader:|virtual:every-material)/ },
      handler: (id) =>
        id.startsWith(PREFIX)
          ? { code: wrapper(id.slice(PREFIX.length)), moduleSideEffects: false }
          : {
              code: `import { withNodeMaterial } from ${LIBRARY};\n${everyMaterial.join('\n')}`,
              moduleSideEffects: true,
            },
    },
  };
}
