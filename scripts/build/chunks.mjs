/** What most pages load on first use. Rarer features share its modules, which would split it into crumbs. */
const KEPT_WHOLE = { particles: /particle-system\.ts$/, obj: /obj[\\/]load[\\/]load-model\.ts$/ };

/**
 * What is downloaded together compresses best as one file. A group takes its modules' imports along.
 * @param {string} entry
 * @returns {import('rolldown').CodeSplittingOptions}
 */
export function chunksOf(entry) {
  const always = { name: 'kit', tags: ['$initial'], test: (id) => id !== entry, priority: 1 };
  return { groups: [always, ...Object.entries(KEPT_WHOLE).map(([name, test]) => ({ name, test }))] };
}
