export { afterKey, firstItem, firstKey, nextItem, nextKey } from "./containers.js";
export { scanDate } from "./dates.js";
export { lineReader } from "./quick-lines.js";
export { withQuickReader } from "./quick-mapper.js";
export { quickReader, readQuickly } from "./quick-reader.js";
export { scanBoolean, scanNull, scanNumber } from "./scalars.js";
export { giveUp, scanDeeper, scanned, scanStart, scanView } from "./scan.js";
export { findKey, scanValue, skipEntry } from "./skipping.js";
export { scanString } from "./strings.js";
