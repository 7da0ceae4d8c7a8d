import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder may import only from the layers before its own. */
const LAYERS = [
  ['core'],
  ['render'],
  ['cameras'],
  ['view'],
  ['hooks'],
  ['basics', 'grid', 'obj', 'gltf', 'particles', 'scripting', 'compute'],
  ['integrations', 'auto', 'three'],
];

const layerRules = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const banned = LAYERS.slice(depth)
      .flat()
      .filter((other) => other !== folder);
    const regex = `^(\\.\\./)+(${banned.join('|')})/`;
    const message = `${folder}/ may import only from the layers below it. Features meet through core/.`;
    const dynamic = `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
        'no-restricted-syntax': ['error', { selector: dynamic, message }],
      },
    };
  }),
);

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
);
