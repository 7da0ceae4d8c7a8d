import { noChange } from 'lit';
import { Directive, directive, type ElementPart } from 'lit/directive.js';

type Args = Readonly<Record<string, unknown>>;

/** The attribute text for a control's value; null is no attribute. */
function textOf(value: unknown): string | null {
  if (value === true) return '';
  if (value === false || value === null || value === '') return null;
  return Array.isArray(value) ? value.join(' ') : String(value);
}

function write(element: Element, name: string, text: string | null): void {
  // Setting the same text again would undo what the user did, such as a turn of the camera.
  if (element.getAttribute(name) === text) return;
  if (text === null) element.removeAttribute(name);
  else element.setAttribute(name, text);
}

class ArgsDirective extends Directive {
  /** What the story's own markup said, for each attribute that a control has overridden. */
  readonly #written = new Map<string, string | null>();

  render(_args: Args): unknown {
    return noChange;
  }

  override update({ element }: ElementPart, [args]: [Args]): unknown {
    const known = (element.constructor as { observedAttributes?: string[] }).observedAttributes ?? [];
    const given = new Map(
      Object.entries(args)
        .map(([key, value]) => [key.replace(/[A-Z]/g, '-$&').toLowerCase(), value] as const)
        .filter(([name, value]) => value !== undefined && known.includes(name)),
    );
    for (const [name, text] of this.#written) if (!given.has(name)) write(element, name, text);
    for (const [name, value] of given) {
      if (!this.#written.has(name)) this.#written.set(name, element.getAttribute(name));
      write(element, name, textOf(value));
    }
    return noChange;
  }
}

/** Applies a story's controls as attributes: html`<shape-mesh ${argsOf(args)}></shape-mesh>`. */
export const argsOf = directive(ArgsDirective);
