import {
  createElement,
  type FunctionComponent,
  type Ref,
  type RefObject,
  type SyntheticEvent,
  useImperativeHandle,
  useRef,
} from 'react';
import { sameValue } from '../../utils/values.js';
import { type Declaration, declarationsOf } from '../../core/attributes/declaration.js';
import { forThisReact, useBrowserLayoutEffect, withRefProp } from './react-18.js';
import type { Props, TagName } from './types.js';

type Values = Record<string, unknown>;
type Listener<E> = (event: E) => void;

/** What a tag has that React knows nothing of. */
interface Members {
  /** Properties that have no attribute. */
  readonly properties: readonly string[];
  readonly events: readonly string[];
}

const POINTER_PROP = /^on(Click|DoubleClick|ContextMenu|Pointer)/;
const HIT_FIELDS = ['point', 'normal', 'distance', 'material', 'uv', 'instance', 'cell'];

/**
 * Attributes reach React as text. So it compares arrays by value, renders them on a server, and sets
 * them before the element is in the page.
 */
function attributeText({ type, fallback }: Declaration, input: unknown): string | undefined {
  if (input === null || input === undefined) return undefined;
  if (typeof input === 'string') return input;
  const value = type.parse(input);
  // The element is the one to warn of a bad value.
  if (value === undefined) return String(input);
  return type.format(value) ?? (sameValue(value, fallback) ? undefined : String(value));
}

/** Whether a value has no text, as an array of points has none. It must then reach the element as it is. */
function isData({ type }: Declaration, input: unknown): boolean {
  const value = typeof input === 'object' && input !== null ? type.parse(input) : undefined;
  return typeof value === 'object' && type.format(value) === null;
}

/** React copies only the fields that it knows from the native event to its own. */
function withHit(handler: Listener<SyntheticEvent>): Listener<SyntheticEvent> {
  return (event) => {
    for (const field of HIT_FIELDS) Reflect.set(event, field, Reflect.get(event.nativeEvent, field));
    handler(event);
  };
}

/** Sets only the properties whose value has changed, also when StrictMode runs the effect twice. */
function useProperties(
  element: RefObject<HTMLElement | null>,
  names: readonly string[],
  props: Values,
): void {
  const applied = useRef<Values>({});
  useBrowserLayoutEffect(() => {
    for (const name of names) {
      if (!element.current || sameValue(applied.current[name], props[name])) continue;
      applied.current[name] = props[name];
      Reflect.set(element.current, name, props[name]);
    }
  });
}

/** Sets the attributes that have no text as properties. Another array is another value, even with equal items. */
function useData(element: RefObject<HTMLElement | null>, data: Values, props: Values): void {
  const applied = useRef<Values>({});
  useBrowserLayoutEffect(() => {
    for (const name of Object.keys({ ...applied.current, ...data }))
      if (element.current && applied.current[name] !== data[name])
        Reflect.set(element.current, name, props[name]);
    applied.current = data;
  });
}

function useEvents(element: RefObject<HTMLElement | null>, events: Map<string, string>, props: Values): void {
  useBrowserLayoutEffect(() => {
    const target = element.current;
    const wanted = [...events].filter(([prop]) => props[prop]);
    for (const [prop, type] of wanted) target?.addEventListener(type, props[prop] as Listener<Event>);
    return () => {
      for (const [prop, type] of wanted) target?.removeEventListener(type, props[prop] as Listener<Event>);
    };
  });
}

/** The React component of one tag. */
export function createComponent<Tag extends TagName>(
  tag: Tag,
  elementClass: object,
  { properties, events }: Members,
): FunctionComponent<Props<Tag>> {
  const { byProperty } = declarationsOf(elementClass);
  const propOf = (type: string): string => `on-${type}`.replace(/-(.)/g, (_, c: string) => c.toUpperCase());
  const eventByProp = new Map(events.map((type) => [propOf(type), type]));

  function Component({ ref, ...props }: Values): ReturnType<FunctionComponent> {
    const element = useRef<HTMLElement>(null);
    useProperties(element, properties, props);
    const data: Values = {};
    useData(element, data, props);
    useEvents(element, eventByProp, props);
    useImperativeHandle(ref as Ref<HTMLElement>, () => element.current as HTMLElement, []);

    // An element that was defined before hydration may have given itself attributes.
    const passed: Values = { ref: element, suppressHydrationWarning: true };
    for (const [name, value] of Object.entries(props)) {
      const declaration = byProperty.get(name);
      if (declaration && isData(declaration, value)) data[name] = value;
      else if (declaration) passed[declaration.attribute] = attributeText(declaration, value);
      else if (POINTER_PROP.test(name) && value) passed[name] = withHit(value as Listener<SyntheticEvent>);
      else if (!eventByProp.has(name) && !properties.includes(name)) passed[name] = value;
    }
    return createElement(tag, forThisReact(passed));
  }

  return withRefProp(Component, tag) as FunctionComponent<Props<Tag>>;
}
