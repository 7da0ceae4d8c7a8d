/** What tests a whole, normalised name against a pattern with `*` and `?`. */
export function patternToRegExp(pattern: string): RegExp {
  const [first, ...rest] = pattern
    .normalize()
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .split(/\*+/);
  const last = rest.pop();
  // A lookahead never backtracks. Without it, a pattern of many stars could take hours to fail.
  const middle = rest.map((part, index) => `(?=(.*?${part}))\\${index + 1}`).join('');
  return new RegExp(`^${first}${middle}${last === undefined ? '' : `.*${last}`}$`, 'su');
}
