import type { MeshMaterial } from '../../src/index.js';

/** Takes the tag's photo away, and frees it. */
export function removePhoto(tag: MeshMaterial): void {
  URL.revokeObjectURL(tag.texture ?? '');
  for (const name of ['replace', 'roughness', 'texture', 'texture-repeat', 'texture-offset'])
    tag.removeAttribute(name);
}

/** Shows the largest square from the middle of an image. A file that is no image rejects, and changes nothing. */
export async function showPhoto(tag: MeshMaterial, file: File): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
  } catch (error) {
    URL.revokeObjectURL(image.src);
    throw error;
  }
  const sides = [image.naturalWidth, image.naturalHeight];
  const shares = sides.map((side) => Math.min(...sides) / side);
  const text = (values: number[]): string => values.map((value) => Number(value.toFixed(4))).join(' ');
  removePhoto(tag);
  // Attributes that are set together with a texture wait for it, so the plate is never blank.
  tag.setAttribute('replace', '');
  tag.setAttribute('roughness', '0.5');
  tag.setAttribute('texture', image.src);
  tag.setAttribute('texture-repeat', text(shares));
  tag.setAttribute('texture-offset', text(shares.map((share) => (1 - share) / 2)));
}
