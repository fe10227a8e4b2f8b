export * from "./api/calls.js";
export * from "./api/constraints.js";
export * from "./api/input.js";
export * from "./api/mapper.js";
export * from "./api/options.js";
export * from "./api/schema.js";
export * from "./api/wiring.js";
export { InvalidValue, MappingError } from "./issues/errors.js";
export type { Issue, IssueCode, Result } from "./issues/issue.js";
