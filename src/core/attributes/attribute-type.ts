/** How one kind of value is read from text or code, and written back as text. */
export interface AttributeType<T> {
  /** Completes the sentence "It accepts …" in a warning. */
  readonly accepts: string;
  /** The value of attribute text or of a typed value; undefined when it is not acceptable. */
  parse(input: unknown): T | undefined;
  /** The attribute text for a value; null removes the attribute. */
  format(value: T): string | null;
}
