/** Filled in by bundle.ts. */
declare const INSTALLED_FILES: Record<string, string>;

export const installed: ReadonlyMap<string, string> = new Map(Object.entries(INSTALLED_FILES));
