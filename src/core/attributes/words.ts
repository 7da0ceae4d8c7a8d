import type { AttributeType } from './attribute-type.js';

/** Any text, exactly as written. */
export function text(): AttributeType<string> {
  return {
    accepts: 'text',
    parse: (input) => (typeof input === 'string' || typeof input === 'number' ? String(input) : undefined),
    format: (value) => value,
  };
}

const urlType: AttributeType<string> = {
  accepts: 'a URL',
  parse: (input) => (typeof input === 'string' || input instanceof URL ? String(input).trim() : undefined),
  format: (value) => value,
};

/** An address that the element will fetch. Sandboxed scripts cannot set attributes of this type. */
export function url(): AttributeType<string> {
  return urlType;
}

/** On when present; the text `false` is off. */
export function boolean(): AttributeType<boolean> {
  return {
    accepts: 'no value, true or false',
    parse(input) {
      if (typeof input !== 'string') return typeof input === 'boolean' ? input : undefined;
      const word = input.trim().toLowerCase();
      if (word === 'false') return false;
      return word === '' || word === 'true' ? true : undefined;
    },
    format: (value) => (value ? '' : null),
  };
}

/** One of the given lower-case words, in any case and with any outer spaces. */
export function keyword<const Word extends string>(...words: Word[]): AttributeType<Word> {
  return {
    accepts: words.length === 1 ? words[0] : `one of ${words.join(', ')}`,
    parse(input) {
      const word = typeof input === 'string' ? input.trim().toLowerCase() : undefined;
      return words.find((candidate) => candidate === word);
    },
    format: (value) => value,
  };
}

/** A value of the first type that accepts it, such as `auto` or a number. */
export function either<A, B>(first: AttributeType<A>, second: AttributeType<B>): AttributeType<A | B> {
  return {
    accepts: `${first.accepts}, or ${second.accepts}`,
    parse: (input) => first.parse(input) ?? second.parse(input),
    format: (value) =>
      first.parse(value) === undefined ? second.format(value as B) : first.format(value as A),
  };
}
