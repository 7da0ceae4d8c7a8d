// React 18 takes a custom element's props as attributes, word for word, and gives no `ref` to a function.
import { forwardRef, type FunctionComponent, useEffect, useLayoutEffect, version } from 'react';

type Values = Record<string, unknown>;

const IS_REACT_18 = version.startsWith('18.');

/** HTML attributes that are on by being there, so that "false" would turn them on. */
const FLAGS = ['hidden', 'inert', 'autoFocus'];

/** React 18 warns of a layout effect on a server, where neither kind runs. */
export const useBrowserLayoutEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/** Makes `ref` one of a component's props, as it is from React 19 on. */
export function withRefProp(Component: FunctionComponent<Values>, name: string): FunctionComponent<Values> {
  const component = IS_REACT_18
    ? forwardRef((props: Values, ref) => Component({ ...props, ref }) as never)
    : Component;
  return Object.assign(component as FunctionComponent<Values>, { displayName: name });
}

/** A tag's props, in the form in which this version of React writes the right attributes. */
export function forThisReact(props: Values): Values {
  if (!IS_REACT_18) return props;
  const { className, ...written } = props;
  if (className !== undefined) written.class = className;
  for (const name of FLAGS)
    if (typeof written[name] === 'boolean') written[name] = written[name] ? '' : undefined;
  return written;
}
