import type { LoadContext } from './load-context.js';

function segments(path: string): string[] {
  return path
    .normalize('NFC')
    .toLowerCase()
    .split(/[\\/]+/);
}

/** How many segments two paths share, counting from their ends. */
function sharedTail(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

/** Files that a user dropped or picked, found by the paths that a model gives for them. */
export class FileSet {
  readonly files: readonly File[];

  constructor(files: Iterable<File> | ArrayLike<File>) {
    this.files = Array.from(files);
  }

  /** The first file with one of these lower-case extensions, such as `.obj`. */
  withExtension(...extensions: string[]): File | undefined {
    return this.files.find((file) =>
      extensions.some((extension) => file.name.toLowerCase().endsWith(extension)),
    );
  }

  /** The file of that name, in any case. Among several, the one whose folders match best. */
  find(path: string): File | undefined {
    const wanted = segments(path);
    const scores = this.files.map((file) =>
      sharedTail(wanted, segments(file.webkitRelativePath || file.name)),
    );
    const best = scores.reduce((a, b) => Math.max(a, b), 0);
    return best > 0 ? this.files[scores.indexOf(best)] : undefined;
  }
}

/** A URL for a file, valid for as long as the load's result is held. */
export function urlOfFile(file: Blob, context: LoadContext): string {
  const url = URL.createObjectURL(file);
  context.defer(() => URL.revokeObjectURL(url));
  return url;
}
