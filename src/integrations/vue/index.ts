import type { HTMLAttributes, PublicProps } from 'vue';
import type { HitOn, PascalCase } from '../inputs.js';
import { TAG_NAMES, type TagMap } from '../props/index.js';

type TagName = keyof TagMap;
type Element<Tag extends TagName> = TagMap[Tag]['element'];

type PointerEventName =
  | 'click'
  | 'dblclick'
  | 'contextmenu'
  | `pointer${'down' | 'up' | 'move' | 'over' | 'out' | 'enter' | 'leave'}`;

type Events<Tag extends TagName> = TagMap[Tag]['events'] &
  Record<PointerEventName, PointerEvent & HitOn<Tag>>;

type Own<Tag extends TagName> = TagMap[Tag]['attributes'] &
  TagMap[Tag]['properties'] & {
    [Name in keyof Events<Tag> as `on${PascalCase<Name>}`]?: (
      event: Events<Tag>[Name] & { readonly currentTarget: Element<Tag> },
    ) => void;
  };

/** To Vue's type checker each tag is a component whose instance is the element. */
type Components = {
  [Tag in TagName]: new () => Element<Tag> & {
    /** For Vue's type checker only: the element has no such property. */
    $props: Own<Tag> & Omit<HTMLAttributes, keyof Own<Tag> | 'color'> & PublicProps;
  };
};

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface merges.
  interface GlobalComponents extends Components {}
}

/** For Vue's `compilerOptions`, so that it does not look for components with the names of the tags. */
export function isCustomElement(tag: string): boolean {
  return TAG_NAMES.includes(tag);
}
