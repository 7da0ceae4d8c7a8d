const ids = new WeakMap<FontFace, number>();
let faceCount = 0;

/** A DOM for unit tests, such as jsdom, has no fonts. */
function facesOf(fonts: FontFaceSet | undefined, font: string): FontFace[] {
  const names = font.toLowerCase();
  const faces: FontFace[] = [];
  fonts?.forEach((face) => {
    if (names.includes(face.family.replace(/["']/g, '').toLowerCase())) faces.push(face);
  });
  return faces;
}

/** Changes whenever a web font that a CSS font names has arrived or gone. */
export function loadedFaces(fonts: FontFaceSet, font: string): string {
  const loaded = facesOf(fonts, font).filter(({ status }) => status === 'loaded');
  for (const face of loaded) if (!ids.has(face)) ids.set(face, faceCount++);
  return loaded.map((face) => ids.get(face)).join();
}

/** Starts to load the web fonts that a text needs. Undefined when there is nothing to wait for. */
export function loadFaces(fonts: FontFaceSet, font: string, text: string): Promise<unknown> | undefined {
  const isMissing = facesOf(fonts, font).some(({ status }) => status !== 'loaded');
  return isMissing ? fonts.load(font, text) : undefined;
}
