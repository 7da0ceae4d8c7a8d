/** What tests a whole, normalised name against a pattern with `*` and `?`. */
export function patternToRegExp(pattern: string): RegExp {
  const source = pattern
    .normalize()
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${source}$`, 'su');
}
