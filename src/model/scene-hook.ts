import type { PropertyValues } from 'lit';
import { attribute, text } from '../core/attributes/index.js';
import { define } from '../core/define.js';
import { MadeElements } from './made-elements.js';
import { makeElement, NodeScope, scopes } from './node-scope.js';
import { ViewChildElement } from '../core/view-child-element.js';
import { matchNodes } from './find-nodes.js';
import type { SceneNode } from './scene-node.js';
import './scene-node.js';
import { ScopeController } from './scope-controller.js';

const EVERY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true };

/** An inert copy of what a template stamps: always one `<scene-node>`. */
function patternOf(template: HTMLTemplateElement): Element {
  const { content } = template;
  // React and Vue put their children into the element itself, where the parser puts none.
  const source = template.firstElementChild ? template : content;
  const inert = content.ownerDocument;
  const root = source.firstElementChild;
  if (source.childElementCount === 1 && root?.localName === 'scene-node') return inert.importNode(root, true);
  const wrapper = inert.createElement('scene-node');
  for (const child of source.childNodes) wrapper.append(inert.importNode(child, true));
  return wrapper;
}

/**
 * Makes one `<scene-node>` for each node of the model around it whose name fits `match`, and stamps
 * its `<template>` into that. If the template's root is a `<scene-node>`, that one is bound instead.
 * The made elements are its children, so one listener on the hook hears the events of them all.
 *
 * @summary Stamps a template onto every matching part of a model.
 * @tag scene-hook
 */
export class SceneHook extends ViewChildElement {
  /** The names to hook: `*` is any text and `?` any one character. With a `/` it fits the end of a path. */
  @attribute(text()) declare match: string | null;

  readonly #outer = new ScopeController(this, () => this.#stamp());
  readonly #inner = new NodeScope();
  readonly #made = new MadeElements(this);
  readonly #observer = new MutationObserver(() => this.#stamp());
  #template: HTMLTemplateElement | null = null;
  #pattern?: Element;

  constructor() {
    super();
    scopes.set(this, this.#inner);
  }

  /** What to stamp, as a `<template>` or as markup that you trust. By default the `<template>` child. */
  get template(): HTMLTemplateElement | null {
    return this.#template ?? this.querySelector(':scope > template');
  }

  set template(template: HTMLTemplateElement | string | null | undefined) {
    const given =
      typeof template === 'string'
        ? Object.assign(document.createElement('template'), { innerHTML: template })
        : template;
    this.#template = given?.localName === 'template' ? given : null;
    if (given && !this.#template) this.warn('cannot use this template. It accepts a <template> or markup.');
    this.requestUpdate();
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    this.#stamp();
  }

  /** Brings the made elements in line with the model, `match` and the template, and keeps those that are. */
  #stamp(): void {
    const { tree, base } = this.#outer.scope ?? {};
    const { match, template } = this;
    const made = this.#made;
    const nodes = new Set(tree && match !== null ? matchNodes(tree, base, match) : []);
    const pattern = patternOf(template ?? document.createElement('template'));
    const samePattern = pattern.isEqualNode(this.#pattern ?? null);
    this.#pattern = pattern;

    for (const [node, element] of made) {
      if (samePattern && nodes.has(node)) continue;
      made.delete(node);
      element.remove();
    }
    this.#inner.set(tree, base);
    const added = document.createDocumentFragment();
    for (const node of nodes) {
      if (made.has(node)) continue;
      const element = makeElement(node, document.importNode(pattern, true) as SceneNode);
      made.set(node, element);
      added.append(element);
    }
    this.append(added);

    // Also drops the records of the changes above.
    this.#observer.disconnect();
    if (!tree) return;
    this.#observer.observe(this, { childList: true });
    if (template) for (const part of [template, template.content]) this.#observer.observe(part, EVERY_CHANGE);
  }
}

define('scene-hook', SceneHook);

declare global {
  interface HTMLElementTagNameMap {
    'scene-hook': SceneHook;
  }
}
