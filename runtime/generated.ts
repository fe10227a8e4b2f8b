// The entry "typemold/runtime/<version>": what generated code calls, and nothing else. It is not for use by hand.

export { describeWriter, withJsonSchema } from "./calls/described-mapper.js";
export { caught, fail, failType, hasFailed, mappingError, mustStop, passed, refusal, unwrap } from "./calls/failure.js";
export { isMostlyHoles, isOverworked, once, overflowed, tooDeep, tooRepetitive, tooSparse } from "./calls/limits.js";
export { createMapper } from "./calls/mapper.js";
export { recorded, replay } from "./calls/replay.js";
export { begin, enter, leave, memoOf } from "./calls/run.js";
export { createAsyncSchema, createEagerSchema, createSchema } from "./calls/schema.js";
export { checkWaiting, drive, freezeAfterWaiting, nested, onceWaiting } from "./calls/waiting.js";
export { createWriter, writeWith } from "./calls/writer.js";
export { isBlankControl, isBlankGroup, lastTick, withLineFeeds, withoutBlanks } from "./forms/controls.js";
export { anyChart } from "./forms/key-paths.js";
export { readForm, toList, withFlatKeys } from "./forms/read-form.js";
export { failOnVariables, onVariables, readVariables } from "./forms/variables.js";
export { blameProperty, onWireKeys } from "./issues/blame.js";
export {
  atEntry,
  atKey,
  atPath,
  badKey,
  isFatal,
  join,
  notAmong,
  unfit,
  wrongType,
  wrongValue,
} from "./issues/faults.js";
export { conceal, concealQuotes, secretsIn } from "./issues/secrets.js";
export { reword } from "./issues/wording.js";
export { foldKey, getInAnyCase, inAnyCase } from "./mapping/any-case.js";
export { numberToText, textToNumber, toBoolean, toChoice } from "./mapping/coercion.js";
export {
  countEntries,
  pairPath,
  repeatedItem,
  repeatedKey,
  toPairs,
  trimArguments,
  wrongLength,
} from "./mapping/collections.js";
export { failContainer, hidesContent, hidesKeys, wrongContainer } from "./mapping/containers.js";
export { freeze, freezeAfter, freezeDeeply, neverFreeze } from "./mapping/freeze.js";
export {
  draftValue,
  isDeclaredInstance,
  needClass,
  trySetting,
  unlessInvalidDate,
  unlessMissing,
  unreadable,
  unsettable,
} from "./mapping/instances.js";
export { readJsonText } from "./mapping/json-text.js";
export {
  duplicateKey,
  getKey,
  hasOnly,
  isNumberKey,
  keepUnknown,
  knownKeys,
  rejectUnknown,
  setKey,
  unknownKey,
  only,
  without,
} from "./mapping/keys.js";
export { defineLazy, fellBack, lazy } from "./mapping/lazy-and-fallback.js";
export {
  bigIntOfText,
  copyDate,
  fromUnixTime,
  isBigIntText,
  isNumberText,
  toBigInt,
  toUrl,
} from "./mapping/scalars.js";
export { shield, shieldFailure } from "./mapping/secret-places.js";
export { joinItems, splitItems, splitTypedItems } from "./mapping/separated.js";
export { standardFaults, validate, validateWaiting } from "./mapping/standard-schemas.js";
export { check, exportOf, mapWith, asArguments, noResult, rejection } from "./mapping/user-code.js";
export { afterKey, compactRecord, firstItem, firstKey, nextItem, nextKey } from "./parsing/containers.js";
export { scanDate } from "./parsing/dates.js";
export { lineReader } from "./parsing/quick-lines.js";
export { withQuickReader } from "./parsing/quick-mapper.js";
export { quickReader, readQuickly, sourceOf } from "./parsing/quick-reader.js";
export { scanBigInt, scanBoolean, scanNull, scanNumber } from "./parsing/scalars.js";
export { giveUp, scanDeeper, scanStart, scanView, scanned } from "./parsing/scan.js";
export { findKey, scanValue, skipEntry } from "./parsing/skipping.js";
export { scanKey, scanString } from "./parsing/strings.js";
export { readBeginning } from "./partial/open-values.js";
export { readOpenText } from "./partial/read-text.js";
export { mapRecords } from "./streams/map-each.js";
export { writeRecords } from "./streams/write-each.js";
export { isFaithful } from "./text/current-text.js";
export { readDigits } from "./text/exact-digits.js";
export { failsForRepeatedKeys, inspectFor, withDigits } from "./text/inspection.js";
export { mapParsed } from "./text/map-parsed.js";
export { readText } from "./text/read-text.js";
export { noteRepeatedKeys } from "./text/repeated-keys.js";
export { choose } from "./unions/choice.js";
export { fitsExactly, keepsKeys, losesKey } from "./unions/exact.js";
export { mismatch, noMatch } from "./unions/faults.js";
export { draft, entryTests, merge } from "./unions/merge.js";
export { withinRecords } from "./unions/records.js";
export { readBase64, writeBase64 } from "./values/base64.js";
export { isBytes, isDateObject, isInstance, isMap, isSet } from "./values/built-ins.js";
export { collides, tooManyCollisions } from "./values/collisions.js";
export { readDatePattern, writeDatePattern } from "./values/date-pattern.js";
export {
  isDate,
  isDateTime,
  isDuration,
  isEmail,
  isHostname,
  isHttpUrl,
  isIpv4,
  isIpv6,
  isLocalDateTime,
  isLocalTime,
  isTime,
  isTimezone,
  isUrl,
  isUuid,
} from "./values/formats.js";
export { readIsoDate } from "./values/iso-date.js";
export { isIterable, isIterator, listOf } from "./values/iterables.js";
export { countCodePoints, hasOnlyBits, isMultipleOf } from "./values/measures.js";
export { firstRepeat } from "./values/unique.js";
export { failOtherClass, isOfOtherClass } from "./writing/exact-class.js";
export { onlyOne, writeLevel, writeOverlap, writeOverlappingKeys, writeRecursiveOverlap } from "./writing/overlap.js";
export { flattenInto, isFilled, keyedItems, place, takenKey } from "./writing/placement.js";
export { toData, undefinedItem } from "./writing/plain-data.js";
export { quickerOf } from "./writing/quicker-writer.js";
export { outsidePattern, timeOf, writeBigInt, writeIsoDate } from "./writing/scalars.js";
export { escapeForHtml, formatData, throughCopy } from "./writing/text.js";
