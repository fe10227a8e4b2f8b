/** The code runs in a worker. */
export const LIBRARIES = ["lib.es2023.d.ts", "lib.webworker.d.ts", "lib.webworker.iterable.d.ts"];
export const LIBRARY_FOLDER = "/lib";
