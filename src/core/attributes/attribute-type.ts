/** How one kind of value is read from text or code, and written back as text. */
export interface AttributeType<T> {
  /** Completes the sentence "It accepts …" in a warning. */
  readonly accepts: string;
  /** The value of attribute text or of a typed value; undefined when it is not acceptable. */
  parse(input: unknown): T | undefined;
  /** The attribute text for a value; null removes the attribute. */
  format(value: T): string | null;
  /**
   * How transitions go between two values, where not number by number. A `rotation` of three Euler angles and a
   * `heading` in degrees take the short way. `fractions` lets whole numbers pass through what lies between them.
   */
  readonly mixing?: 'rotation' | 'heading' | 'fractions';
}

/** The same type, with another way for transitions to go between its values. */
export function withMixing<T>(type: AttributeType<T>, mixing: AttributeType<T>['mixing']): AttributeType<T> {
  return { ...type, mixing };
}
