// Finds what a release had and today's code lacks. Additions are never reported.

/** The modifiers, the name, and then parameters, kinds of value or a default. */
const LINE = /^(protected )?(static )?(readonly )?(.*?)(?:\b\((.*)\)|: (.*)|( = .*))?$/s;

/** @param {string} line */
function parseLine(line) {
  const [, isProtected, isStatic = '', isReadonly, name, parameters, kinds, fallback] = LINE.exec(line);
  return { name: isStatic + name, isProtected, isReadonly, parameters, kinds, fallback };
}

/** @param {string} list */
function parseParameters(list) {
  return (list ? list.split(', ') : []).map((parameter) => {
    const [, rest, name, optional, kinds] = /^(\.\.\.)?(\w+)(\?)?: (.*)$/.exec(parameter);
    return { name, kinds, rest, optional: rest ?? optional };
  });
}

/** @param {string} before @param {string} now */
function keepsKinds(before, now) {
  const kinds = now.split(' | ');
  const isKept = (/** @type {string} */ kind) =>
    kinds.includes(kind) || (kind.startsWith("'") && kinds.includes('string'));
  return now === 'unknown' || before.split(' | ').every(isKept);
}

/**
 * Whether every call that was right still is. A parameter may be renamed, but not moved.
 * @param {string} listBefore
 * @param {string} listNow
 */
function keepsCalls(listBefore, listNow) {
  const [before, now] = [listBefore, listNow].map(parseParameters);
  return (
    now.slice(before.length).every(({ optional }) => optional) &&
    before.every(
      ({ name, kinds, rest, optional }, i) =>
        now[i] &&
        now[i].rest === rest &&
        (now[i].optional || !optional) &&
        keepsKinds(kinds, now[i].kinds) &&
        [i, -1].includes(now.findIndex((other) => other.name === name)),
    )
  );
}

/** @param {ReturnType<typeof parseLine>} before @param {ReturnType<typeof parseLine>} now */
function keeps(before, now) {
  if ((now.isProtected && !before.isProtected) || (now.isReadonly && !before.isReadonly)) return false;
  if (before.parameters !== undefined) return keepsCalls(before.parameters, now.parameters);
  return before.kinds ? keepsKinds(before.kinds, now.kinds) : before.fallback === now.fallback;
}

/**
 * @param {import('./snapshot.mjs').Surface} released
 * @param {import('./snapshot.mjs').Surface} current
 * @returns {string[]} A sentence for each loss.
 */
export function lostFromSurface(released, current) {
  return Object.entries(released).flatMap(([owner, lines]) => {
    if (!current[owner]) return `${owner} is gone.`;
    return lines.flatMap((line) => {
      const before = parseLine(line);
      const namesakes = current[owner].filter((other) => parseLine(other).name === before.name);
      if (namesakes.some((other) => keeps(before, parseLine(other)))) return [];
      if (namesakes.length === 0) return `${owner} lost \`${line}\`.`;
      return `${owner} changed \`${line}\` to \`${namesakes.join('` and `')}\`.`;
    });
  });
}

/**
 * Compares JSON by value. An object may have gained fields; a list must keep its length.
 * @param {unknown} stored
 * @param {unknown} current
 * @param {string} path
 * @returns {string[]} A sentence for each loss.
 */
export function lostFromData(stored, current, path) {
  const comparable =
    stored instanceof Object &&
    current instanceof Object &&
    Array.isArray(stored) === Array.isArray(current) &&
    (!Array.isArray(stored) || stored.length === current.length);
  if (comparable)
    return Object.keys(stored).flatMap((key) => lostFromData(stored[key], current[key], `${path}.${key}`));
  return stored === current
    ? []
    : [`${path} was ${JSON.stringify(stored)}, and is ${JSON.stringify(current)}.`];
}

/** @param {string[]} losses */
export function assertNothingLost(losses) {
  if (losses.length > 0) throw new Error(`A release had what is now missing:\n${losses.join('\n')}`);
}
