/**
 * The tags in a manifest, by name, each with its module's path and its folder.
 * @param {import('custom-elements-manifest').Package} manifest
 */
export function tagsOf(manifest) {
  return manifest.modules
    .flatMap(({ path, declarations = [] }) =>
      declarations
        .filter((item) => item.tagName)
        .map((tag) => ({ ...tag, path, folder: path.split('/')[1] })),
    )
    .sort((a, b) => (a.tagName < b.tagName ? -1 : 1));
}

/** The properties that can be set and have no attribute, such as `hook`. */
export function writableProperties(tag) {
  return tag.members.filter((member) => member.kind === 'field' && !member.readonly && !member.attribute);
}

/** An attribute's description, with what it accepts and its default. */
export function fullDescription(attribute) {
  const fallback = attribute.default ? ` Default: \`${attribute.default}\`.` : '';
  return `${attribute.description} Accepts ${attribute.accepts}.${fallback}`;
}
