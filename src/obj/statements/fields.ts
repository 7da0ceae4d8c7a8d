/**
 * A `#` inside a name does not start a comment: 3ds Max writes "Material #25", and others "Paint
 * #ff8800".
 */
const COMMENT_AFTER_NAME = /^#(\s[^]*)?$|\s#(?!\d|[\da-f]{6}\b)[^]*/i;
/** The `#` in "-1.#IND", which is how Windows prints NaN, does not start a comment either. */
const COMMENT_AFTER_DATA = /(?<!\d\.)#[^]*/;
const NUMBER = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([-+]?\d+))?f?$/i;
const LARGEST_FLOAT32 = 3.4e38;

/** The name or path in the text after a keyword. */
export function nameIn(text: string): string {
  return text.replace(COMMENT_AFTER_NAME, '').trim();
}

/** The words of the text after a keyword. */
export function fieldsIn(text: string): string[] {
  return text.replace(COMMENT_AFTER_DATA, '').match(/\S+/g) ?? [];
}

/** A number as C, Fortran or a decimal-comma locale prints it. NaN unless it fits a float32. */
export function toNumber(field: string): number {
  const match = NUMBER.exec(field.replace(',', '.').replaceAll('\u2212', '-'));
  const value = match ? Number(`${match[1]}e${match[2] ?? 0}`) : NaN;
  return Math.abs(value) <= LARGEST_FLOAT32 ? value : NaN;
}

/** A path without quotes, and with forward slashes. */
export function toPath(text: string): string {
  return text
    .replace(/^"(.*)"$/, '$1')
    .replaceAll('\\ ', ' ')
    .replaceAll('\\', '/');
}
