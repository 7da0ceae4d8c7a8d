import type { AttributeType } from './attribute-type.js';

export interface AttributeOptions<Host> {
  /** False when `attributeSet` does all the work, which saves scheduling an `update`. */
  update?: boolean;
  /** Answers the property in place of the authored value, for state that the user can move. */
  read?: (element: Host) => unknown;
}

/** One attribute of an element class, and its property. */
export interface AttributeInfo {
  readonly property: string;
  readonly attribute: string;
  readonly type: AttributeType<unknown>;
  /** The declared default, or null. */
  readonly fallback: unknown;
}

export interface Declaration extends AttributeInfo {
  readonly update: boolean;
  readonly read: ((element: never) => unknown) | undefined;
  /** Where an element keeps the value. A subclass that declares it again uses the same place. */
  readonly slot: number;
}

/** Declarations under both their property and their attribute name. */
export interface Declarations {
  readonly byProperty: Map<string, Declaration>;
  readonly byAttribute: Map<string, Declaration>;
}

interface AttributeHost {
  readProperty(declaration: Declaration): unknown;
  writeDeclared(declaration: Declaration, input: unknown): void;
}

export type AttributeDecorator = (prototype: object, property: string) => void;

const declarations = new WeakMap<object, Declarations>();

export function declarationsOf(elementClass: object): Declarations {
  let own = declarations.get(elementClass);
  if (!own) {
    const parent = Object.getPrototypeOf(elementClass) as object | null;
    const inherited = parent ? declarationsOf(parent) : undefined;
    own = { byProperty: new Map(inherited?.byProperty), byAttribute: new Map(inherited?.byAttribute) };
    declarations.set(elementClass, own);
  }
  return own;
}

/** The declared attributes of an element class by property name, the inherited ones included. */
export function attributesOf(elementClass: object): ReadonlyMap<string, AttributeInfo> {
  return declarationsOf(elementClass).byProperty;
}

/**
 * Declares a kebab-case attribute and its camelCase property.
 * The default is attribute text or a typed value; without one the property reads null until set.
 *
 * ```ts
 * @attribute(number({ min: 0 }), 1) declare intensity: number;
 * ```
 */
export function attribute<T, Host = never>(
  type: AttributeType<T>,
  defaultValue: NoInfer<T> | string | null = null,
  { update = true, read }: AttributeOptions<Host> = {},
): AttributeDecorator {
  return (prototype, property) => {
    const fallback = defaultValue === null ? null : type.parse(defaultValue);
    if (fallback === undefined) throw new TypeError(`The default of "${property}" must be ${type.accepts}.`);
    const name = property.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const { byProperty, byAttribute } = declarationsOf(prototype.constructor);
    const slot = byProperty.get(property)?.slot ?? byProperty.size;
    const declaration: Declaration = { property, attribute: name, type, fallback, update, read, slot };
    byProperty.set(property, declaration);
    byAttribute.set(name, declaration);
    Object.defineProperty(prototype, property, {
      configurable: true,
      enumerable: true,
      get(this: AttributeHost) {
        return this.readProperty(declaration);
      },
      set(this: AttributeHost, input: unknown) {
        this.writeDeclared(declaration, input);
      },
    });
  };
}
