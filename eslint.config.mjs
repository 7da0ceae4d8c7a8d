import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder may import only from the layers before its own. */
const LAYERS = [['utils'], ['core'], ['render'], ['model'], ['cameras'], ['view']];
const FEATURES = [
  'basics',
  'materials',
  'text',
  'lines',
  'instances',
  'motion',
  'staging',
  'grid',
  'obj',
  'gltf',
  'particles',
  'scripting',
  'compute',
];
const FOLDERS = [...LAYERS.flat(), ...FEATURES, 'integrations', 'auto', 'three'];

/** The members that the core marks `@internal`. They are not in the package's types, so users lack them. */
function internalMembers() {
  const marked = /@internal\s*\*\/\s*(?:(?:protected|readonly|get) )*(\w+)[(:]/g;
  return ['core', 'model'].flatMap((name) => {
    const folder = join(import.meta.dirname, 'src', name);
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
    const code = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
    return [...code.matchAll(marked)].map((match) => match[1]);
  });
}

const INTERNAL = `/^(${internalMembers().join('|')})$/`;
const NO_INTERNALS = [
  `MemberExpression > Identifier.property[name=${INTERNAL}]`,
  `ObjectPattern > Property[key.name=${INTERNAL}]`,
  `MethodDefinition[override=true][key.name=${INTERNAL}]`,
  // Brackets would reach a protected member from outside its class.
  'MemberExpression[computed=true][property.value=/^[a-z]\\w*$/]',
].map((selector) => ({
  selector,
  message: "A user's element cannot use this member. Open a door in the core.",
}));

/** Bans static and dynamic imports of the modules whose path, after any `../`, starts with one of these. */
function banImports(folder, starts, message, more = []) {
  const regex = `^(\\.\\./)+(${starts.join('|')})`;
  const dynamic = `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`;
  const named = `:matches(ImportDeclaration[specifiers.length>0], ExportNamedDeclaration, ExportAllDeclaration)`;
  const tagsOnly = `[source.value=/${regex.replaceAll('/', '\\u002F')}/]`;
  // A bare import of a tag's module only defines that tag, as a user's element may do too.
  const bare = `ImportDeclaration[specifiers.length=0]${tagsOnly}:not([source.value=/\\u002Fscene-(view|node)\\.js$/])`;
  const selectors = [dynamic, named + tagsOnly, bare];
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-syntax': ['error', ...selectors.map((selector) => ({ selector, message })), ...more],
    },
  };
}

const layerRules = FOLDERS.map((folder) => {
  const others = (folders) => folders.filter((other) => other !== folder).map((other) => `${other}/`);
  if (folder === 'cameras' || FEATURES.includes(folder)) {
    const message = `${folder}/ is written as a user's element would be: it imports only base.js and utils/.`;
    return banImports(folder, others(FOLDERS.filter((other) => other !== 'utils')), message, NO_INTERNALS);
  }
  const depth = LAYERS.findIndex((layer) => layer.includes(folder));
  const above = depth < 0 ? ['integrations', 'auto', 'three'] : FOLDERS.slice(depth);
  const base = depth >= 0 && folder !== 'view' ? ['base\\.js'] : [];
  return banImports(
    folder,
    [...others(above), ...base],
    `${folder}/ may import only from the layers below it.`,
  );
});

export default defineConfig(
  globalIgnores([
    '**/dist/',
    '**/vendor/',
    '**/node_modules/',
    'storybook-static/',
    'demo-dist/',
    'scratch/',
    'test/**/fixtures/',
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  // chai's assertions, such as `expect(x).to.be.true`, are bare expressions.
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  layerRules,
  // A failure such as "expected [true, false] to equal [true, true]" names neither the value nor what it was.
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'CallExpression[callee.property.name=/^(eql|equal|members|deepEqual|deepStrictEqual)$/] > ArrayExpression > Literal[raw=/^(true|false)$/]',
          message: 'Assert each value by itself with a label, or compare an object with named keys.',
        },
        {
          selector:
            'CallExpression[callee.property.name=/^(include|contain)$/] > Literal[raw=/^(true|false)$/]',
          message: 'Assert each value by itself with a label, and not a list of booleans.',
        },
        {
          selector:
            "CallExpression:matches([callee.name='expect'], [callee.object.name='assert']) > CallExpression[callee.property.name=/^(every|some)$/]:first-child",
          message: 'Assert each item in a loop, or filter the list, so that a failure shows the item.',
        },
      ],
    },
  },
);
