import type { HTMLAttributes, MouseEvent, PointerEvent, RefAttributes } from 'react';
import type { HitOn, PascalCase } from '../inputs.js';
import type { TagMap } from '../props/index.js';

export type TagName = keyof TagMap;

type Element<Tag extends TagName> = TagMap[Tag]['element'];
type Events<Tag extends TagName> = TagMap[Tag]['events'];

type ClickProp = 'onClick' | 'onDoubleClick' | 'onContextMenu';
type PointerProp = `onPointer${'Down' | 'Up' | 'Move' | 'Over' | 'Out' | 'Enter' | 'Leave'}`;

/** React's own pointer events, with the hit in `nativeEvent` and whatever else is given. */
type PointerHandlers<Tag extends TagName, More> = {
  [Name in ClickProp | PointerProp]?: (
    event: (Name extends ClickProp ? MouseEvent<Element<Tag>> : PointerEvent<Element<Tag>>) & {
      nativeEvent: HitOn<Tag>;
    } & More,
  ) => void;
};

type Handler<Tag extends TagName, Name extends keyof Events<Tag>> = (
  event: Events<Tag>[Name] & { readonly currentTarget: Element<Tag> },
) => void;

/** `onLoad`, `onChange` and their like are React's for built-in elements, and would never fire here. */
type NotForCustomElements = 'onLoad' | 'onError' | 'onProgress' | 'color' | 'content';

type WithHtml<Tag extends TagName, Own> = Own &
  Omit<HTMLAttributes<Element<Tag>>, keyof Own | NotForCustomElements> &
  RefAttributes<Element<Tag>>;

/** The props of a tag's component: `Props<'shape-mesh'>`. */
export type Props<Tag extends TagName> = WithHtml<
  Tag,
  TagMap[Tag]['attributes'] &
    TagMap[Tag]['properties'] &
    PointerHandlers<Tag, HitOn<Tag>> & {
      [Name in keyof Events<Tag> as `on${PascalCase<Name>}`]?: Handler<Tag, Name>;
    }
>;

/** `cellSize` as `cell-size`. */
type KebabCase<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${KebabCase<Rest>}`
  : Name;

/** React turns the value into text when the element has no property of that very name. */
type AsText<Input> = Extract<Input, string | number | boolean | readonly unknown[] | null | undefined>;

type Attributes<Inputs> = Inputs & {
  [Name in keyof Inputs as Exclude<KebabCase<Name>, Name> & string]?: AsText<Inputs[Name]>;
};

/** The props of the tags themselves in JSX, where React names an event `onload` or `ongpu-lost`. */
type IntrinsicTags = {
  [Tag in TagName]: WithHtml<
    Tag,
    Attributes<TagMap[Tag]['attributes']> &
      TagMap[Tag]['properties'] &
      PointerHandlers<Tag, unknown> & {
        [Name in keyof Events<Tag> as `on${Name & string}`]?: Handler<Tag, Name>;
      }
  >;
};

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares it as one.
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface merges.
    interface IntrinsicElements extends IntrinsicTags {}
  }
}
