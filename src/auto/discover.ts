import { TAG_FILES } from 'virtual:tag-files';
import { isShadowRoot } from '../utils/dom.js';
import { forgetRemovedFailures, reportFailure } from './failures.js';
import { loadingChanged, whenStarted } from './lazy-views.js';
import { loadTag } from './load-tag.js';
import { hideUndefinedLabels, posterChanged, showPlaceholder } from './placeholder.js';
import { makeViewWait, noteShadowRoot, viewOf } from './views.js';

const ANY_TAG = Object.keys(TAG_FILES).join();

let observer: MutationObserver | undefined;

/** Loads a tag for an element: the tag itself, or the hook whose template holds it. */
function need(tag: string, element: Element): void {
  if (customElements.get(tag)) return;
  if (element.localName === 'scene-view') showPlaceholder(element);
  const view = viewOf(element);
  whenStarted(view ?? element, () => {
    const loading = loadTag(tag);
    if (view && view !== element) void makeViewWait(view, loading);
    loading.catch((error: Error) => reportFailure(tag, element, error));
  });
}

function scan(root: ParentNode, hook?: Element): void {
  const found = [...root.querySelectorAll(ANY_TAG)];
  if ((root as Partial<Element>).matches?.(ANY_TAG)) found.unshift(root as Element);
  for (const element of found) {
    need(element.localName, hook ?? element);
    if (element.localName !== 'scene-hook') continue;
    // These would be found when they are stamped, but that is only after the model has loaded.
    const template = element.querySelector<HTMLTemplateElement>(':scope > template');
    if (template) scan(template.content, hook ?? element);
  }
}

function onMutations(records: MutationRecord[]): void {
  forgetRemovedFailures();
  for (const { attributeName, target, addedNodes } of records) {
    if (attributeName === 'loading') loadingChanged(target as Element);
    if (attributeName === 'poster') posterChanged(target as Element);
    for (const node of addedNodes) if (node.nodeType === Node.ELEMENT_NODE) scan(node as Element);
  }
}

/** The tags in a slot belong to the view around it, which may not have been there when they were found. */
function scanSlot(slot: HTMLSlotElement): void {
  for (const element of slot.assignedElements({ flatten: true })) scan(element);
}

function onSlotChange({ target }: Event): void {
  scanSlot(target as HTMLSlotElement);
}

/** Defines each of the kit's tags when this root first holds one, now or later. */
export function discover(root: Document | ShadowRoot | Element): void {
  observer ??= new MutationObserver(onMutations);
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ['loading', 'poster'] });
  hideUndefinedLabels(root);
  scan(root);
  if (!isShadowRoot(root)) return;
  noteShadowRoot(root);
  root.addEventListener('slotchange', onSlotChange);
  root.querySelectorAll('slot').forEach(scanSlot);
}
