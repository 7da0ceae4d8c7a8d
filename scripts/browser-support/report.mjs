/** @typedef {{ files: string[], features: string[], reason: string }} Allowance */

/**
 * A line for each finding that is not allowed, and for each allowance that nothing needs any more.
 * @param {import('./find-unsupported.mjs').Finding[]} findings
 * @param {Allowance[]} allowances
 * @returns {string[]}
 */
export function problemsOf(findings, allowances) {
  const allowed = allowances.flatMap(({ files, features }) =>
    files.flatMap((file) => features.map((feature) => ({ file, feature }))),
  );
  const isIn = (/** @type {typeof allowed} */ list, /** @type {(typeof allowed)[0]} */ use) =>
    list.some(({ file, feature }) => file === use.file && feature === use.feature);
  const problems = [
    ...findings
      .filter((finding) => !isIn(allowed, finding))
      .map(({ file, line, feature, browsers }) => {
        // JavaScript is checked as bundled, where its lines have other numbers.
        const place = file.endsWith('.ts') ? `${file}:${line}` : file;
        return `${place} uses ${feature}, which is not in ${browsers.join(', ')}.`;
      }),
    ...allowed
      .filter((use) => !isIn(findings, use))
      .map(({ file, feature }) => `${file} no longer uses ${feature}. Remove its allowance.`),
  ];
  return [...new Set(problems)];
}
