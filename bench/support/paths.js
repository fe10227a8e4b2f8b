import { join, resolve } from "node:path";

export const BENCH = resolve(import.meta.dirname, "..");
export const REPOSITORY = resolve(BENCH, "..");
/** Everything that the benchmarks build or generate. Git, ESLint and Prettier ignore it. */
export const BUILT = join(BENCH, "dist");
