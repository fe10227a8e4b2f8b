import { join } from "node:path";

export const SITE = join(import.meta.dirname, "..");
export const REPOSITORY = join(SITE, "..");
/** The pages are gathered here, where what they compile to finds the site's own packages. */
export const PAGES = join(SITE, ".scratch/pages");
export const OUTPUT = join(REPOSITORY, "docs/dist");
