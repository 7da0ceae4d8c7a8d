// Answers from MDN's compatibility data. It imports nothing, so that a browser test can use it too.

/**
 * @param {string[]} browserslist Queries such as `safari >= 16.4`.
 * @returns {Record<string, string>}
 */
export function oldestVersions(browserslist) {
  return Object.fromEntries(
    browserslist.map((query) => {
      const match = /^(safari|chrome|firefox|edge) >= ([\d.]+)$/.exec(query);
      if (!match) throw new Error(`Write "${query}" in browserslist in the form "safari >= 16.4".`);
      return match.slice(1);
    }),
  );
}

/** @param {string | false | undefined} version @param {string} limit */
function isAtMost(version, limit) {
  const number = typeof version === 'string' && /[\d.]+/.exec(version)?.[0];
  return Boolean(number) && number.localeCompare(limit, 'en', { numeric: true }) <= 0;
}

/** Features are named by their path in the data, such as `api.AbortSignal.any_static`. */
export class Compatibility {
  /**
   * @param {import('@mdn/browser-compat-data').CompatData} data
   * @param {string[]} browserslist
   */
  constructor(data, browserslist) {
    this.data = data;
    this.browsers = oldestVersions(browserslist);
  }

  /**
   * @param {string} feature
   * @returns {import('@mdn/browser-compat-data').Identifier | undefined}
   */
  get(feature) {
    return feature
      .split('.')
      .reduce((node, key) => (node && Object.hasOwn(node, key) ? node[key] : undefined), this.data);
  }

  /**
   * The features directly below one.
   * @param {string} feature
   */
  childrenOf(feature) {
    return Object.keys(this.get(feature) ?? {})
      .filter((key) => key !== '__compat')
      .map((key) => `${feature}.${key}`);
  }

  /** Every interface, built-in object and global, with their members. */
  allApis() {
    return ['api', 'javascript.builtins', 'webassembly.api']
      .flatMap((group) => this.childrenOf(group))
      .flatMap((owner) => [owner, ...this.childrenOf(owner)]);
  }

  /**
   * The oldest supported browsers that lack a feature. WebGPU is optional, so none of it counts as lacking.
   * @param {string} feature
   * @param {string[]} [prefixes] Vendor prefixes under which the code uses it as well.
   * @returns {string[]}
   */
  lacking(feature, prefixes = []) {
    const compat = this.get(feature)?.__compat;
    if (!compat || /^api\.(GPU|WGSL|\w*Navigator\.gpu$)/.test(feature)) return [];
    const works = (/** @type {object} */ range, /** @type {string} */ version) =>
      !range.flags &&
      !range.alternative_name &&
      (!range.prefix || prefixes.includes(range.prefix)) &&
      isAtMost(range.version_added, version) &&
      !isAtMost(range.version_removed, version);
    return Object.entries(this.browsers)
      .filter(
        ([browser, version]) =>
          ![compat.support[browser] ?? []].flat().some((range) => works(range, version)),
      )
      .map(([browser, version]) => `${browser[0].toUpperCase()}${browser.slice(1)} ${version}`);
  }
}

/**
 * The name by which code reaches a feature: `any` for `any_static`, and `onscrollend` for `scrollend_event`.
 * @param {string} feature
 */
export function propertyOf(feature) {
  return feature
    .split('.')
    .at(-1)
    .replace(/_static$/, '')
    .replace(/^(.*)_event$/, 'on$1');
}
