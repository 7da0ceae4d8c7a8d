/** The standalone build writes this module, once it knows the names of its files. */
declare module 'virtual:tag-files' {
  /** For each tag, the file that defines it and all that this file imports, however indirectly. */
  export const TAG_FILES: Record<string, string[]>;
}
