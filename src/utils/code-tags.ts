/**
 * The tags that are closed to scripts. Their attributes are code, or decide which scripts run and
 * under what limits.
 */
export const CODE_TAGS: ReadonlySet<string> = new Set(['entity-script', 'compute-pass', 'scene-hook']);
