// The model that assembling makes and every later stage reads.
export * from "./children.js";
export * from "./core.js";
export * from "./field.js";
export * from "./value.js";
