// The entry "typemold/runtime": what generated code calls. It is not for use by hand.

export { atEntry, atKey, atPath, badKey, join, isFatal, unfit, wrongType, wrongValue } from "./issues/faults.js";
export { mapRecords } from "./streams/map-each.js";
export { writeRecords } from "./streams/write-each.js";
export { getInAnyCase, inAnyCase } from "./support/any-case.js";
export * from "./support/coercion.js";
export * from "./support/collections.js";
export { withJsonSchema } from "./support/described-mapper.js";
export {
  caught,
  fail,
  failType,
  hasFailed,
  mappingError,
  mustStop,
  passed,
  refusal,
  unwrap,
} from "./support/failure.js";
export * from "./support/freeze.js";
export * from "./support/keys.js";
export * from "./support/limits.js";
export * from "./support/mapper.js";
export { begin, enter, leave } from "./support/run.js";
export * from "./support/scalars.js";
export * from "./support/secrets.js";
export { choose } from "./unions/choice.js";
export { mismatch, noMatch } from "./unions/faults.js";
export { draft, merge } from "./unions/merge.js";
export * from "./support/user-code.js";
export * from "./support/wiring.js";
export { readText } from "./text/read-text.js";
export { readBase64, writeBase64 } from "./values/base64.js";
export { readDatePattern, writeDatePattern } from "./values/date-pattern.js";
export * from "./values/formats.js";
export { readIsoDate } from "./values/iso-date.js";
export * from "./values/measures.js";
export { firstRepeat } from "./values/unique.js";
export { onlyOne, writeOverlap, writeRecursiveOverlap } from "./writing/overlap.js";
export * from "./writing/placement.js";
export { toData, undefinedItem } from "./writing/plain-data.js";
export * from "./writing/scalars.js";
export * from "./writing/text.js";
