// What the React app and the Vue app share.
export interface Cow {
  name: string;
  src: string;
}

const NAMES = ['Daisy', 'Clover', 'Maple', 'Pepper', 'Hazel', 'Olive'];
/** Each app has assets/ as its public folder, except inside the gallery, which says where it is. */
const ASSETS: string = import.meta.env.VITE_ASSETS ?? import.meta.env.BASE_URL;
const model = `${ASSETS}cow.obj`;

export const FIRST_HERD: Cow[] = NAMES.slice(0, 3).map((name) => ({ name, src: model }));
export const STRAY: Cow = { name: 'Stray', src: 'stray.obj' };

/** The next cow to join, while there are names left. */
export function newcomer(herd: Cow[]): Cow | undefined {
  const name = NAMES.find((name) => !herd.some((cow) => cow.name === name));
  return name ? { name, src: model } : undefined;
}

/** How far from the middle of the row a cow stands. */
export function placeInRow(index: number, count: number): number {
  return (index - (count - 1) / 2) * 1.8;
}
