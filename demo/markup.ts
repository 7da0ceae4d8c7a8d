/** An element's tags and attributes as indented HTML, without the children that do not matter. */
export function markupOf(
  element: Element,
  matters: (child: Element) => boolean = () => true,
  indent = '',
): string {
  const attributes = [...element.attributes].map(({ name, value }) =>
    value ? ` ${name}="${value}"` : ` ${name}`,
  );
  const children = [...element.children]
    .filter(matters)
    .map((child) => `\n${markupOf(child, matters, `${indent}  `)}`)
    .join('');
  const { localName } = element;
  return `${indent}<${localName}${attributes.join('')}>${children && `${children}\n${indent}`}</${localName}>`;
}
