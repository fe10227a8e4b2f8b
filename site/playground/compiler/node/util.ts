// What the compile step uses of node:util.
export { circularDeepEqual as isDeepStrictEqual } from "fast-equals";
