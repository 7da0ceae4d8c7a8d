import { Linter } from 'eslint';
import esX from 'eslint-plugin-es-x';
import tseslint from 'typescript-eslint';
import { compatibility } from './supported-browsers.mjs';

/** The rule that finds each syntax which some browser of 2022 or later lacks, and its name in MDN's data. */
const FEATURES = {
  'class-static-block': 'classes.static.initialization_blocks',
  'dynamic-import-options': 'operators.import.options_parameter',
  'import-attributes': 'statements.import.import_attributes',
  'regexp-duplicate-named-capturing-groups':
    'regular_expressions.named_capturing_group.duplicate_named_capturing_groups',
  'regexp-lookbehind-assertions': 'regular_expressions.lookbehind_assertion',
  'regexp-modifiers': 'regular_expressions.modifier',
  'regexp-v-flag': 'builtins.RegExp.unicodeSets',
  'arbitrary-module-namespace-names': 'statements.export.arbitrary_module_namespace_identifier_names',
  'top-level-await': 'operators.await.top_level',
  'using-declarations': 'statements.using',
};

const featureByRule = new Map(
  Object.entries(FEATURES).map(([rule, feature]) => {
    if (!compatibility.get(`javascript.${feature}`))
      throw new Error(`MDN's data has no javascript.${feature}.`);
    return [`es-x/no-${rule}`, `javascript.${feature}`];
  }),
);

/**
 * The recent syntax and regular expression features in a module.
 * @param {string} code
 * @param {boolean} isTypeScript
 * @returns {import('./supported-browsers.mjs').Use[]}
 */
export function syntaxUses(code, isTypeScript) {
  const messages = new Linter().verify(code, {
    plugins: { 'es-x': esX },
    languageOptions: isTypeScript ? { parser: tseslint.parser } : {},
    linterOptions: { noInlineConfig: true },
    rules: Object.fromEntries([...featureByRule.keys()].map((rule) => [rule, 'error'])),
  });
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new SyntaxError(`Line ${fatal.line} is not standard JavaScript: ${fatal.message}`);
  return messages
    .filter(({ ruleId }) => ruleId)
    .map(({ ruleId, line }) => ({ feature: featureByRule.get(ruleId), line }));
}
