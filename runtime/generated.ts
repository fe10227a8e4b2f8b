// The entry "typemold/runtime": what generated code calls. It is not for use by hand.

export {
  atEntry,
  atKey,
  atPath,
  badKey,
  join,
  isFatal,
  notAmong,
  unfit,
  wrongType,
  wrongValue,
} from "./issues/faults.js";
export { onWireKeys } from "./issues/blame.js";
export { reword } from "./issues/wording.js";
export { mapRecords } from "./streams/map-each.js";
export * from "./calls/writer.js";
export { writeRecords } from "./streams/write-each.js";
export { foldKey, getInAnyCase, inAnyCase } from "./mapping/any-case.js";
export * from "./mapping/coercion.js";
export * from "./mapping/collections.js";
export * from "./mapping/containers.js";
export { describeWriter, withJsonSchema } from "./calls/described-mapper.js";
export { caught, fail, failType, hasFailed, mappingError, mustStop, passed, refusal, unwrap } from "./calls/failure.js";
export * from "./mapping/form-controls.js";
export * from "./mapping/freeze.js";
export * from "./mapping/instances.js";
export * from "./mapping/keys.js";
export * from "./calls/limits.js";
export * from "./calls/mapper.js";
export { begin, enter, leave } from "./calls/run.js";
export * from "./mapping/scalars.js";
export * from "./mapping/separated.js";
export { conceal, concealQuotes, secretsIn } from "./issues/secrets.js";
export { shield, shieldFailure } from "./mapping/secret-places.js";
export * from "./calls/replay.js";
export * from "./calls/schema.js";
export * from "./calls/waiting.js";
export { choose } from "./unions/choice.js";
export { findLoss, fitsExactly } from "./unions/exact.js";
export { mismatch, noMatch } from "./unions/faults.js";
export { draft, merge } from "./unions/merge.js";
export * from "./mapping/user-code.js";
export * from "./mapping/lazy-and-fallback.js";
export * from "./parsing/index.js";
export { readDigits } from "./text/exact-digits.js";
export { failsForRepeatedKeys, inspectFor, withDigits } from "./text/inspection.js";
export { readText } from "./text/read-text.js";
export { noteRepeatedKeys } from "./text/repeated-keys.js";
export { readBase64, writeBase64 } from "./values/base64.js";
export { isBytes, isDateObject, isInstance, isMap, isSet } from "./values/built-ins.js";
export { readDatePattern, writeDatePattern } from "./values/date-pattern.js";
export * from "./values/formats.js";
export { readIsoDate } from "./values/iso-date.js";
export * from "./values/iterables.js";
export * from "./values/measures.js";
export { firstRepeat } from "./values/unique.js";
export { onlyOne, writeLevel, writeOverlap, writeOverlappingKeys, writeRecursiveOverlap } from "./writing/overlap.js";
export * from "./writing/placement.js";
export { toData, undefinedItem } from "./writing/plain-data.js";
export { quickerOf } from "./writing/quicker-writer.js";
export * from "./writing/scalars.js";
export * from "./writing/text.js";
