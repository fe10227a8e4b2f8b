import * as mold from "typemold/runtime";
// Written against the first release. README.md in this folder says how the other files were made from it.
import * as typemold from "typemold";
import { InvalidValue, is, map, mapArguments, mapEach, mapper, serialize, stringify, stringifyEach } from "typemold";
import { tryMap, tryParse } from "typemold";
import { formatIssues, issuesByPath } from "typemold/messages";
import { fromForm, fromJsonLines } from "typemold/sources";
function plain(_, value) {
    if (typeof value === "bigint")
        return `${value}n`;
    return value instanceof Map || value instanceof Set || value instanceof Uint8Array ? [...value] : value;
}
const show = (label, value) => console.log(label, JSON.stringify(value, plain));
const outcome = (label, result) => result.ok ? show(label, result.value) : result.issues.forEach((issue) => show(label, issue));
class Email {
    value;
    constructor(value) {
        this.value = value;
        if (!value.includes("@"))
            throw new InvalidValue("an address needs an @");
    }
}
class User {
    email;
    born;
    tags = [];
    constructor(email, born) {
        this.email = email;
        this.born = born;
    }
}
const user = mapUserOrThrow({ email: "ada@example.org", born: "1815-12-10" });
show("class", [user instanceof User, isUser(user), stringifyUserOrThrow(user)]);
outcome("class", tryMapUser({ email: "ada", born: "1815-02-30", tags: [1] }));
const builtIns = mapBuiltInsOrThrow({
    ...{ big: "9007199254740993", url: "https://example.org", bytes: "aGk=", set: [1], map: { 1: "a" } },
    ...{ record: { on: true }, tuple: ["a"], id: "id-7", day: "02.01.2020", unix: 60, rest: [null] },
});
show("built-ins", [builtIns, serializeBuiltInsOrThrow(builtIns), formatBuiltIns(builtIns, { indent: 1, htmlSafe: true })]);
outcome("built-ins", tryMapBuiltIns({ big: 1.5, url: "x", bytes: "!", set: [1, 1], map: { a: 1 }, tuple: [] }));
export const isEven = (value) => value % 2 === 0;
const broken = tryMapConstrained({ age: 1, step: 0.3, code: "abcd", mail: "a", id: "b", list: [1, 1], even: 1 });
outcome("constraints", broken);
if (!broken.ok)
    show("messages", [issuesByPath(broken.issues), formatIssues(broken.issues.slice(0, 1))]);
export const split = (text) => text.split(",");
export const join = (parts) => parts.join();
const wire = { "X-Key": 1, outer: [2], size: "x", city: "Oslo", keyed: [{ sku: "s" }], via: "a,b", lazy: "3" };
show("wiring", stringifyWiredOrThrow(mapWiredOrThrow({ ...wire, secret: 4 })));
outcome("wiring", tryMapWired({ ...wire, outer: [], secret: "hunter2" }));
outcome("unions", tryMapValue([{ type: "ring", r: 1 }, "none", { type: "star" }, 1]));
show("unions", stringifyOverlapListOrThrow(mapOverlapListOrThrow([{ id: 1, name: "a", size: 2 }])));
outcome("unions", tryMapOverlap({ id: "1" }));
outcome("depth", tryMapTree({ kids: [{ kids: [{ kids: [] }] }] }, { maxDepth: 2 }));
const form = fromForm(new URLSearchParams("page_size=2&is_open=true&tags=a"));
show("options", Object.isFrozen(mapQueryOrThrow(form, { coerce: true, keys: "snake_case", freeze: true })));
outcome("options", tryMapQuery({ PAGE_SIZE: 1, isopen: true, tags: [] }, { keys: "anyCase" }));
outcome("options", tryMapValue2({ a: 1, b: 2 }, { unknownKeys: "reject" }));
outcome("options", tryMapValue3({ a: 1, b: 2 }, { unknownKeys: "keep" }));
outcome("options", tryMapValue4([1], { converters: [(days) => new Date(days * 86_400_000)] }));
outcome("text", tryParseTree('{"kids": [}'));
outcome("text", tryParseTree(new TextEncoder().encode('{"kids":[]}')));
show("arguments", mapArgumentsOrThrow({ id: 1 }));
const described = getValueMapper({ jsonSchema: true });
show("mapper", [described.parse('{"id":1}'), described["~standard"].validate({}), schemaOfValue()]);
const firstOf = (inputs, _mapper) => mapTOrThrow(inputs[0], undefined, { "_mapper": _mapper });
show("generic", firstOf([[1, 2]], getNumberSetMapper()));
for await (const result of mapEachTree(fromJsonLines([new TextEncoder().encode('{"kids":[]}\n{"kids":1}\n')]))) {
    outcome("lines", result);
}
for await (const text of stringifyEachUser([user], { lines: true }))
    show("lines", text);
function mapUserOrThrow(input) {
    const result = mapUser(input);
    if (result === undefined)
        throw mold.mappingError();
    return result;
}
function mapUser(input) {
    if (typeof input !== "object" || input === null || Array.isArray(input))
        return mold.failType("object", input);
    let { email, born, tags } = input;
    let issues;
    email = mapUserEmail(email);
    if (email === undefined)
        issues = mold.atKey(issues, "email", mold.caught());
    if (born !== undefined) {
        born = mapDate(born);
        if (born === undefined)
            issues = mold.atKey(issues, "born", mold.caught());
    }
    if (tags !== undefined) {
        tags = mapStringList(tags);
        if (tags === undefined) {
            issues = mold.atKey(issues, "tags", mold.caught());
            if (mold.mustStop(issues))
                return mold.fail(issues);
        }
    }
    if (issues)
        return mold.fail(issues);
    let result;
    try {
        result = new User(email, born);
    }
    catch (error) {
        return mold.fail(mold.rejection(error, "User", input));
    }
    if (tags !== undefined)
        result.tags = tags;
    return result;
}
function mapUserEmail(input) {
    if (typeof input === "string")
        return mapEmailValue(input);
    if (typeof input === "object" && input !== null && !Array.isArray(input))
        return mapEmail(input);
    return mold.fail(mold.unfit("invalid_type", "Email", input));
}
function mapEmailValue(input) {
    const argument = input;
    if (typeof argument !== "string")
        return mold.fail(mold.wrongType("string", argument));
    try {
        return new Email(argument);
    }
    catch (error) {
        return mold.fail(mold.rejection(error, "Email", input));
    }
}
function mapEmail(input) {
    if (typeof input !== "object" || input === null || Array.isArray(input))
        return mold.failType("object", input);
    const { value } = input;
    let issues;
    if (typeof value !== "string")
        issues = mold.badKey(issues, "value", "string", value);
    if (issues)
        return mold.fail(issues);
    try {
        return new Email(value);
    }
    catch (error) {
        return mold.fail(mold.rejection(error, "Email", input));
    }
}
function isUser(input) {
    if (!(input instanceof User))
        return false;
    const tags = input.tags;
    if (!isStringList(tags))
        return false;
    const email = input.email;
    if (!isEmail(email))
        return false;
    const born = input.born;
    if (born !== undefined && (!(born instanceof Date) || Number.isNaN(born.getTime())))
        return false;
    return true;
}
function isEmail(input) {
    if (!(input instanceof Email))
        return false;
    const value = input.value;
    if (typeof value !== "string")
        return false;
    return true;
}
function stringifyUserOrThrow(input) {
    const result = stringifyUser(input);
    if (result === undefined)
        throw mold.mappingError();
    return result;
}
function stringifyUser(input) {
    if (typeof input !== "object" || input === null || Array.isArray(input))
        return mold.failType("object", input);
    let issues;
    const email = stringifyEmail(input.email);
    if (email === undefined)
        issues = mold.atKey(issues, "email", mold.caught());
    let born = input.born;
    if (born !== undefined) {
        born = stringifyDate(born);
        if (born === undefined)
            issues = mold.atKey(issues, "born", mold.caught());
    }
    let tags = input.tags;
    if (tags !== undefined) {
        tags = stringifyStringList(tags);
        if (tags === undefined) {
            issues = mold.atKey(issues, "tags", mold.caught());
            if (mold.mustStop(issues))
                return mold.fail(issues);
        }
    }
    if (issues)
        return mold.fail(issues);
    let text = "{\"email\":" + email;
    if (born !== undefined)
        text += ",\"born\":" + born;
    if (tags !== undefined)
        text += ",\"tags\":" + tags;
    return text + "}";
}
function stringifyEmail(input) {
    if (typeof input !== "object" || input === null || Array.isArray(input))
        return mold.failType("object", input);
    let issues;
    const value = input.value;
    if (typeof value !== "string")
        issues = mold.badKey(issues, "value", "string", value);
    if (issues)
        return mold.fail(issues);
    return "{\"value\":\"" + mold.escape(value) + "\"}";
}
function tryMapUser(input) {
    const result = mapUser(input);
    return result === undefined ? mold.refusal() : { ok: true, value: result };
}
function mapConstrained(input) {
    if (typeof input !== "object" || input === null || Array.isArray(input))
        return mold.failType("object", input);
    let { age, step, code, mail, id, list, even } = input;
    let issues;
    if (!Number.isSafeInteger(age))
        issues = mold.badKey(issues, "age", "integer", age);
    else if (age < 18)
        issues = mold.atKey(issues, "age", mold.unfit("too_small", "at least 18", age, { limit: 18, min: 18, inclusive: true }));
    else if (age > 150)
        issues = mold.atKey(issues, "age", mold.unfit("too_big", "at most 150", age, { limit: 150, max: 150, inclusive: true }));
    if (!Number.isFinite(step))
        issues = mold.badKey(issues, "step", "number", step);
    else if (!mold.isMultipleOf(step, 0.5))
        issues = mold.atKey(issues, "step", mold.unfit("not_multiple", "a multiple of 0.5", step, { multipleOf: 0.5 }));
    code = mapConstrainedCode(code);
    if (code === undefined)
        issues = mold.atKey(issues, "code", mold.caught());
    if (typeof mail !== "string")
        issues = mold.badKey(issues, "mail", "string", mail);
    else if (!mold.isEmail(mail))
        issues = mold.atKey(issues, "mail", mold.unfit("invalid_format", "email", mail, { format: "email" }));
    if (typeof id !== "string")
        issues = mold.badKey(issues, "id", "string", id);
    else if (!mold.isUuid(id))
        issues = mold.atKey(issues, "id", mold.unfit("invalid_format", "uuid", id, { format: "uuid" }));
    list = mapConstrainedList(list);
    if (list === undefined) {
        issues = mold.atKey(issues, "list", mold.caught());
        if (mold.mustStop(issues))
            return mold.fail(issues);
    }
    even = mapConstrainedEven(even);
    if (even === undefined)
        issues = mold.atKey(issues, "even", mold.caught());
    if (issues)
        return mold.fail(issues);
    return {
        age,
        step,
        code,
        mail,
        id,
        list,
        even
    };
}
function mapConstrainedCode(input) {
    let issues;
    const result = input;
    if (typeof result !== "string")
        return mold.fail(mold.wrongType("string", result));
    if (result.length > 3 && (result.length > 6 || mold.countCodePoints(result) > 3))
        issues = mold.join(issues, mold.unfit("too_big", "at most 3 characters", result, { limit: 3, max: 3, inclusive: true, unit: "characters" }));
    if (!(pattern ??= new RegExp("^[A-Z]+$", "u")).test(result))
        issues = mold.join(issues, mold.unfit("invalid_format", "text that matches /^[A-Z]+$/", result, { pattern: "^[A-Z]+$" }));
    return issues ? mold.fail(issues) : result;
}
function mapConstrainedEven(input) {
    let issues;
    const result = input;
    if (!Number.isFinite(result))
        return mold.fail(mold.wrongType("number", result));
    const refusal = mold.check(isEven, result, "a value that passes isEven", "an even number");
    if (refusal)
        issues = mold.join(issues, refusal);
    return issues ? mold.fail(issues) : result;
}
function serializeValue(input) {
    if (!Array.isArray(input))
        return mold.failType("value", input);
    let result;
    try {
        result = join(input);
    }
    catch (error) {
        return mold.fail(mold.rejection(error, "value", input));
    }
    return serializeString(result);
}
function mapWired(input, run) {
    if (typeof input !== "object" || input === null || Array.isArray(input))
        return mold.failType("object", input);
    let { "X-Key": renamed, role, size, keyed, via, secret } = input;
    let issues;
    if (!Number.isFinite(renamed))
        issues = mold.badKey(issues, "X-Key", "number", renamed);
    const rawOuter = input.outer;
    const raw0 = Array.isArray(rawOuter) ? rawOuter[0] : undefined;
    let nested = raw0;
    if (rawOuter !== undefined && rawOuter !== null && !Array.isArray(rawOuter)) {
        issues = mold.atKey(issues, "outer", mold.wrongType("array", rawOuter));
    }
    else {
        if (!Number.isFinite(nested))
            issues = mold.atPath(issues, ["outer"], mold.atKey(undefined, 0, mold.wrongType("number", nested)));
    }
    if (role === undefined) {
        role = "guest";
    }
    else {
        if (typeof role !== "string")
            issues = mold.badKey(issues, "role", "string", role);
    }
    if (size === undefined) {
        size = 10;
    }
    else {
        if (!Number.isFinite(size))
            size = 10;
    }
    let flat = input;
    flat = mapWiredFlat(flat);
    if (flat === undefined)
        issues = mold.join(issues, mold.caught());
    keyed = mapWiredKeyed(keyed, run);
    if (keyed === undefined) {
        issues = mold.atKey(issues, "keyed", mold.caught());
        if (mold.mustStop(issues, run))
            return mold.fail(issues);
    }
    via = mapValueValue(via, run);
    if (via === undefined)
        issues = mold.atKey(issues, "via", mold.caught());
    const rawLazy = input.lazy;
    if (rawLazy === undefined)
        issues = mold.atKey(issues, "lazy", mold.wrongType("a value", rawLazy));
    const lazy = mold.lazy(run, run => {
        let issues;
        let mappedLazy = rawLazy;
        mappedLazy = mapBigint(mappedLazy);
        if (mappedLazy === undefined)
            issues = mold.atKey(issues, "lazy", mold.caught());
        return issues ? mold.fail(issues) : mappedLazy;
    });
    if (!Number.isFinite(secret))
        issues = mold.atKey(issues, "secret", mold.conceal(mold.wrongType("number", secret)));
    const result = {
        renamed,
        nested,
        role,
        size,
        flat,
        keyed,
        via,
        secret
    };
    mold.defineLazy(result, "lazy", lazy);
    if (issues)
        return mold.fail(issues);
    return result;
}
function mapValueValue(input, run) {
    const argument = input;
    if (typeof argument !== "string")
        return mold.fail(mold.wrongType("string", argument));
    try {
        return split(argument);
    }
    catch (error) {
        return mold.fail(mold.rejection(error, "value", input, run));
    }
}
function stringifyEachUser(entry, options) {
    return mold.writeRecords(entry, stringifyUserOrThrow, options);
}
function mapDate(input) {
  if (typeof input === "string") return mold.readIsoDate(input) ?? mold.fail(mold.unfit("invalid_format", "an ISO 8601 date", input, { format: "date" }));
  if (input instanceof Date) return mold.copyDate(input);
  return mold.failType("Date", input);
}

function mapStringList(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = input[index];
    if (typeof item !== "string") {
      issues = mold.atEntry(issues, index, mold.wrongType("string", item));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function isStringList(input) {
  if (!Array.isArray(input)) return false;
  const length = input.length;
  for (let index = 0; index < length; index++) {
    const element = input[index];
    if (typeof element !== "string") return false;
  }
  return true;
}

function stringifyDate(input) {
  if (mold.timeOf(input) === undefined) return undefined;
  return "\"" + input.toISOString() + "\"";
}

function stringifyStringList(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  let text = "[";
  let issues;
  for (let index = 0; index < length; index++) {
    const item = input[index];
    if (typeof item !== "string") {
      issues = mold.atEntry(issues, index, mold.wrongType("string", item));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    if (!issues) text += (index === 0 ? "\"" : ",\"") + mold.escape(item) + "\"";
  }
  return issues ? mold.fail(issues) : text + "]";
}

function mapBuiltInsOrThrow(input) {
  const result = mapBuiltIns(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function mapBuiltIns(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let {
    big,
    url,
    bytes,
    set,
    map,
    record,
    tuple,
    id,
    day,
    unix,
    rest
  } = input;
  let issues;
  big = mapBigint(big);
  if (big === undefined) issues = mold.atKey(issues, "big", mold.caught());
  url = mapUrl(url);
  if (url === undefined) issues = mold.atKey(issues, "url", mold.caught());
  bytes = mapBytes(bytes);
  if (bytes === undefined) issues = mold.atKey(issues, "bytes", mold.caught());
  set = mapNumberSet(set);
  if (set === undefined) {
    issues = mold.atKey(issues, "set", mold.caught());
    if (mold.mustStop(issues)) return mold.fail(issues);
  }
  map = mapBuiltInsMap(map);
  if (map === undefined) {
    issues = mold.atKey(issues, "map", mold.caught());
    if (mold.mustStop(issues)) return mold.fail(issues);
  }
  record = mapRecordStringBoolean(record);
  if (record === undefined) {
    issues = mold.atKey(issues, "record", mold.caught());
    if (mold.mustStop(issues)) return mold.fail(issues);
  }
  tuple = mapBuiltInsTuple(tuple);
  if (tuple === undefined) issues = mold.atKey(issues, "tuple", mold.caught());
  if (typeof id !== "string") issues = mold.badKey(issues, "id", "`id-${number}`", id);
  else if (!matchesTemplate(id)) issues = mold.atKey(issues, "id", mold.unfit("invalid_format", "`id-${number}`", id, { format: "template" }));
  day = mapDate2(day);
  if (day === undefined) issues = mold.atKey(issues, "day", mold.caught());
  unix = mapDate3(unix);
  if (unix === undefined) issues = mold.atKey(issues, "unix", mold.caught());
  if (issues) return mold.fail(issues);
  return {
    big,
    url,
    bytes,
    set,
    map,
    record,
    tuple,
    id,
    day,
    unix,
    rest
  };
}

function mapBigint(input) {
  return mold.toBigInt(input);
}

function mapUrl(input) {
  return mold.toUrl(input);
}

function mapBytes(input) {
  if (typeof input === "string") return mold.readBase64(input) ?? mold.fail(mold.unfit("invalid_format", "base64", input, { format: "base64" }));
  if (input instanceof Uint8Array) return new Uint8Array(input);
  return mold.failType("Uint8Array", input);
}

function mapNumberSet(input) {
  const items = input instanceof Set ? Array.from(input) : input;
  if (!Array.isArray(items)) return mold.failType("array", input);
  const length = items.length;
  const result = new Set();
  let issues;
  for (let index = 0; index < length; index++) {
    const item = items[index];
    if (!Number.isFinite(item)) {
      issues = mold.atEntry(issues, index, mold.wrongType("number", item));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result.add(item);
  }
  return issues ? mold.fail(issues) : result;
}

function mapBuiltInsMap(input) {
  const pairs = mold.toPairs(input, "numbers");
  if (!pairs) return mold.failType("object or array of pairs", input);
  const length = pairs.length;
  const result = new Map();
  let issues;
  for (let index = 0; index < length; index++) {
    const entry = pairs[index];
    if (!Array.isArray(entry) || entry.length !== 2) {
      issues = mold.atEntry(issues, index, Array.isArray(entry) ? mold.wrongLength(entry.length, 2, 2) : mold.wrongType("a [key, value] pair", entry));
      if (mold.mustStop(issues)) return mold.fail(issues);
      continue;
    }
    const key = entry[0];
    if (!Number.isFinite(key)) {
      issues = mold.atPath(issues, mold.pairPath(input, index, entry[0], 0), mold.wrongType("number", key));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    if (key !== undefined && result.has(key)) {
      issues = mold.atPath(issues, mold.pairPath(input, index, entry[0], 0), mold.repeatedKey("duplicate_key", key));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    const item = entry[1];
    if (typeof item !== "string") {
      issues = mold.atPath(issues, mold.pairPath(input, index, entry[0], 1), mold.wrongType("string", item));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result.set(key, item);
  }
  return issues ? mold.fail(issues) : result;
}

function mapRecordStringBoolean(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const keys = Object.keys(input);
  const length = keys.length;
  let issues;
  const result = {};
  if (length === 0 && mold.hidesContent(input)) return mold.failType("object", input);
  for (let index = 0; index < length; index++) {
    const key = keys[index];
    const item = input[key];
    if (typeof item !== "boolean") {
      issues = mold.atEntry(issues, key, mold.wrongType("boolean", item));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    if (key === "__proto__") mold.setKey(result, key, item);
    else result[key] = item;
  }
  if (issues) return mold.fail(issues);
  return result;
}

function mapBuiltInsTuple(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  if (length < 1 || length > 2) return mold.fail(mold.wrongLength(length, 1, 2));
  let issues;
  const item0 = input[0];
  if (typeof item0 !== "string") issues = mold.atEntry(issues, 0, mold.wrongType("string", item0));
  const result = [item0];
  if (length > 1) {
    const item1 = input[1];
    if (!Number.isFinite(item1) && item1 !== undefined) issues = mold.atEntry(issues, 1, mold.wrongType("number | undefined", item1));
    result.push(item1);
  }
  return issues ? mold.fail(issues) : result;
}

function matchesTemplate(text) {
  if (!text.startsWith("id-")) return false;
  const part = text.slice(3, text.length);
  if (!mold.isNumberText(part)) return false;
  return true;
}

function mapDate2(input) {
  if (typeof input === "string") return mold.readDatePattern(input, "dd.MM.yyyy") ?? mold.fail(mold.unfit("invalid_format", "a date like dd.MM.yyyy", input, { format: "date" }));
  if (input instanceof Date) return mold.copyDate(input);
  return mold.failType("a date like dd.MM.yyyy", input);
}

function mapDate3(input) {
  if (typeof input === "number") return mold.fromUnixTime(input, 1000) ?? mold.fail(mold.unfit("invalid_format", "a Unix time in seconds", input, { format: "date" }));
  if (input instanceof Date) return mold.copyDate(input);
  return mold.failType("a Unix time in seconds", input);
}

function serializeBuiltInsOrThrow(input, options) {
  const run = mold.begin(options);
  const result = serializeBuiltIns(input, run);
  if (result === undefined) throw mold.mappingError(run);
  return result;
}

function serializeBuiltIns(input, run) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const big = serializeBigint(input.big);
  if (big === undefined) issues = mold.atKey(issues, "big", mold.caught());
  const url = serializeUrl(input.url);
  if (url === undefined) issues = mold.atKey(issues, "url", mold.caught());
  const bytes = serializeBytes(input.bytes);
  if (bytes === undefined) issues = mold.atKey(issues, "bytes", mold.caught());
  const set = serializeNumberSet(input.set, run);
  if (set === undefined) {
    issues = mold.atKey(issues, "set", mold.caught());
    if (mold.mustStop(issues, run)) return mold.fail(issues);
  }
  const map = serializeBuiltInsMap(input.map, run);
  if (map === undefined) {
    issues = mold.atKey(issues, "map", mold.caught());
    if (mold.mustStop(issues, run)) return mold.fail(issues);
  }
  const record = serializeRecordStringBoolean(input.record, run);
  if (record === undefined) {
    issues = mold.atKey(issues, "record", mold.caught());
    if (mold.mustStop(issues, run)) return mold.fail(issues);
  }
  const tuple = serializeBuiltInsTuple(input.tuple);
  if (tuple === undefined) issues = mold.atKey(issues, "tuple", mold.caught());
  const id = input.id;
  if (typeof id !== "string") issues = mold.badKey(issues, "id", "`id-${number}`", id);
  else if (!matchesTemplate(id)) issues = mold.atKey(issues, "id", mold.unfit("invalid_format", "`id-${number}`", id, { format: "template" }));
  const day = serializeDate(input.day);
  if (day === undefined) issues = mold.atKey(issues, "day", mold.caught());
  const unix = serializeDate2(input.unix);
  if (unix === undefined) issues = mold.atKey(issues, "unix", mold.caught());
  const rest = serializeBuiltInsRest(input.rest, run);
  if (rest === undefined && mold.hasFailed()) {
    issues = mold.atKey(issues, "rest", mold.caught());
    if (mold.mustStop(issues, run)) return mold.fail(issues);
  }
  if (issues) return mold.fail(issues);
  const result = {
    big,
    url,
    bytes,
    set,
    map,
    record,
    tuple,
    id,
    day,
    unix
  };
  if (rest !== undefined) result.rest = rest;
  return result;
}

function serializeBigint(input) {
  return mold.writeBigInt(input);
}

function serializeUrl(input) {
  if (!(input instanceof URL)) return mold.failType("URL", input);
  return input.href;
}

function serializeBytes(input) {
  if (!(input instanceof Uint8Array)) return mold.failType("Uint8Array", input);
  return mold.writeBase64(input);
}

function serializeNumberSet(input, run) {
  if (!(input instanceof Set)) return mold.failType("Set", input);
  const items = Array.from(input);
  const length = items.length;
  const result = [];
  let issues;
  for (let index = 0; index < length; index++) {
    const item = items[index];
    if (!Number.isFinite(item)) {
      issues = mold.atEntry(issues, index, mold.wrongType("number", item));
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    result.push(item);
  }
  return issues ? mold.fail(issues) : result;
}

function serializeBuiltInsMap(input, run) {
  if (!(input instanceof Map)) return mold.failType("Map", input);
  const result = {};
  let issues;
  let index = 0;
  for (const entry of Array.from(input)) {
    const key = entry[0];
    if (!Number.isFinite(key)) {
      issues = mold.atPath(issues, mold.pairPath(input, index, entry[0], 0), mold.wrongType("number", key));
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    const item = entry[1];
    if (typeof item !== "string") {
      issues = mold.atPath(issues, mold.pairPath(input, index, entry[0], 1), mold.wrongType("string", item));
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    if (!issues) mold.setKey(result, key, item);
    index++;
  }
  return issues ? mold.fail(issues) : result;
}

function serializeRecordStringBoolean(input, run) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const keys = Object.keys(input);
  const length = keys.length;
  let issues;
  if (length === 0 && mold.hidesContent(input)) return mold.failType("object", input);
  const result = {};
  for (let index = 0; index < length; index++) {
    const key = keys[index];
    const item = input[key];
    if (typeof item !== "boolean") {
      issues = mold.atEntry(issues, key, mold.wrongType("boolean", item));
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    if (key === "__proto__") mold.setKey(result, key, item);
    else result[key] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function serializeBuiltInsTuple(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  let length = input.length;
  if (length < 1 || length > 2) return mold.fail(mold.wrongLength(length, 1, 2));
  while (length > 1 && length <= 2 && input[length - 1] === undefined) length--;
  const result = [];
  let issues;
  const element = input[0];
  if (typeof element !== "string") {
    issues = mold.atEntry(issues, 0, mold.wrongType("string", element));
    if (mold.mustStop(issues)) return mold.fail(issues);
  }
  result.push(element);
  if (length > 1) {
    const element2 = input[1];
    if (element2 === undefined) {
      issues = mold.atEntry(issues, 1, mold.undefinedItem());
      if (mold.mustStop(issues)) return mold.fail(issues);
    } else {
      if (!Number.isFinite(element2) && element2 !== undefined) {
        issues = mold.atEntry(issues, 1, mold.wrongType("number | undefined", element2));
        if (mold.mustStop(issues)) return mold.fail(issues);
      }
    }
    result.push(element2);
  }
  return issues ? mold.fail(issues) : result;
}

function serializeDate(input) {
  if (mold.timeOf(input) === undefined) return undefined;
  return mold.writeDatePattern(input, "dd.MM.yyyy") ?? mold.outsidePattern(input, "dd.MM.yyyy");
}

function serializeDate2(input) {
  const result = mold.timeOf(input);
  if (result === undefined) return undefined;
  return result / 1000;
}

function serializeBuiltInsRest(input, run) {
  return mold.toData(input, run);
}

function formatBuiltIns(input, options) {
  return mold.formatData(serializeBuiltInsOrThrow(input, options), options);
}

function tryMapBuiltIns(input) {
  const result = mapBuiltIns(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function tryMapConstrained(input) {
  const result = mapConstrained(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function mapConstrainedList(input) {
  let issues;
  const result = mapNumberList(input);
  if (result === undefined) return mold.fail(mold.caught());
  const index = mold.firstRepeat(result);
  if (index >= 0) issues = mold.repeatedItem(issues, index);
  return issues ? mold.fail(issues) : result;
}

function mapNumberList(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = input[index];
    if (!Number.isFinite(item)) {
      issues = mold.atEntry(issues, index, mold.wrongType("number", item));
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function stringifyWiredOrThrow(input) {
  const result = stringifyWired(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function stringifyWired(input) {
  return JSON.stringify(serializeWired(input));
}

function serializeWired(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const renamed = input.renamed;
  if (!Number.isFinite(renamed)) issues = mold.badKey(issues, "renamed", "number", renamed);
  const nested = input.nested;
  if (!Number.isFinite(nested)) issues = mold.badKey(issues, "nested", "number", nested);
  const role = input.role;
  if (typeof role !== "string") issues = mold.badKey(issues, "role", "string", role);
  const size = input.size;
  if (!Number.isFinite(size)) issues = mold.badKey(issues, "size", "number", size);
  const flat = serializeWiredFlat(input.flat);
  if (flat === undefined) issues = mold.atKey(issues, "flat", mold.caught());
  const keyed = serializeWiredKeyed(input.keyed);
  if (keyed === undefined) {
    issues = mold.atKey(issues, "keyed", mold.caught());
    if (mold.mustStop(issues)) return mold.fail(issues);
  }
  const via = serializeValue(input.via);
  if (via === undefined) issues = mold.atKey(issues, "via", mold.caught());
  const lazy = serializeBigint(input.lazy);
  if (lazy === undefined) issues = mold.atKey(issues, "lazy", mold.caught());
  const secret = input.secret;
  if (!Number.isFinite(secret)) issues = mold.atKey(issues, "secret", mold.conceal(mold.wrongType("number", secret)));
  if (issues) return mold.fail(issues);
  const result = { "X-Key": renamed };
  mold.place(result, ["outer", 0], nested);
  result.role = role;
  result.size = size;
  const flatFaults = mold.flattenInto(result, flat);
  if (flatFaults) issues = mold.atKey(issues, "flat", flatFaults);
  result.keyed = keyed;
  result.via = via;
  result.lazy = lazy;
  result.secret = secret;
  return issues ? mold.fail(issues) : result;
}

function serializeWiredFlat(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const city = input.city;
  if (typeof city !== "string") issues = mold.badKey(issues, "city", "string", city);
  if (issues) return mold.fail(issues);
  return { city };
}

function serializeWiredKeyed(input) {
  const items = mold.keyedItems(input, "map", "sku");
  if (!items) return undefined;
  const length = items.length;
  const result = [];
  let issues;
  for (let index = 0; index < length; index++) {
    const item = serializeWiredKeyedItem(items[index]);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result.push(item);
  }
  return issues ? mold.fail(issues) : result;
}

function serializeWiredKeyedItem(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const sku = input.sku;
  if (typeof sku !== "string") issues = mold.badKey(issues, "sku", "string", sku);
  if (issues) return mold.fail(issues);
  return { sku };
}

function serializeString(input) {
  if (typeof input !== "string") return mold.failType("string", input);
  return input;
}

function mapWiredOrThrow(input, options) {
  const run = mold.begin(options);
  const result = mapWired(input, run);
  if (result === undefined) throw mold.mappingError(run);
  return result;
}

function mapWiredFlat(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { city } = input;
  let issues;
  if (typeof city !== "string") issues = mold.badKey(issues, "city", "string", city);
  if (issues) return mold.fail(issues);
  return { city };
}

function mapWiredKeyed(input, run) {
  const items = mapWiredKeyed2(input, run);
  if (items === undefined) return mold.fail(mold.caught());
  const result = new Map();
  let issues;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    let key = item.sku;
    if (typeof key !== "string") {
      issues = mold.atPath(issues, [index, "sku"], mold.wrongType("string", key));
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    if (result.has(key)) {
      issues = mold.atPath(issues, [index, "sku"], mold.repeatedKey("not_unique", key));
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    result.set(key, item);
  }
  return issues ? mold.fail(issues) : result;
}

function mapWiredKeyed2(input, run) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = mapWiredKeyedItem(input[index]);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function mapWiredKeyedItem(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { sku } = input;
  let issues;
  if (typeof sku !== "string") issues = mold.badKey(issues, "sku", "string", sku);
  if (issues) return mold.fail(issues);
  return { sku };
}

function tryMapWired(input, options) {
  const run = mold.begin(options);
  const result = mapWired(input, run);
  return result === undefined ? mold.refusal(run) : { ok: true, value: result };
}

function tryMapValue(input) {
  const result = mapValue(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function mapValue(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = mapValueItem(input[index]);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function mapValueItem(input) {
  if (input === "none" || input === null) return input;
  if (typeof input === "object" && input !== null && !Array.isArray(input)) {
    const type = input.type;
    switch (type) {
      case "ring": return mapValueItemRing(input, type);
      case "box": return mapValueItemBox(input, type);
    }
    return mold.fail(mold.atKey(undefined, "type", mold.wrongValue(["ring", "box"], type)));
  }
  if (typeof input === "string") return mold.fail(mold.unfit("invalid_value", "{ type, r } | { type, w } | \"none\" | null", input, { choices: ["none"] }));
  return mold.fail(mold.unfit("no_union_match", "{ type, r } | { type, w } | \"none\" | null", input));
}

function mapValueItemRing(input, type) {
  const { r } = input;
  let issues;
  if (!Number.isFinite(r)) issues = mold.badKey(issues, "r", "number", r);
  if (issues) return mold.fail(issues);
  return { r };
}

function mapValueItemBox(input, type) {
  const { w } = input;
  let issues;
  if (!Number.isFinite(w)) issues = mold.badKey(issues, "w", "number", w);
  if (issues) return mold.fail(issues);
  return { w };
}

function stringifyOverlapListOrThrow(input) {
  const result = stringifyOverlapList(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function stringifyOverlapList(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  let text = "[";
  let issues;
  for (let index = 0; index < length; index++) {
    const item = stringifyOverlap(input[index]);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    if (!issues) text += (index === 0 ? "" : ",") + item;
  }
  return issues ? mold.fail(issues) : text + "]";
}

function stringifyOverlap(input) {
  if (typeof input === "object" && input !== null && !Array.isArray(input)) {
    const possible = [typeof input.id === "number", typeof input.id === "number"];
    switch (mold.onlyOne(possible)) {
      case 0: return stringifyOverlap2(input);
      case 1: return stringifyOverlap3(input);
    }
    return JSON.stringify(mold.writeOverlap(membersOfOverlap(), possible, input));
  }
  return mold.fail(mold.unfit("no_union_match", "{ id, name } | { id, size }", input));
}

function stringifyOverlap2(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const id = input.id;
  if (!Number.isFinite(id)) issues = mold.badKey(issues, "id", "number", id);
  const name = input.name;
  if (name !== undefined) {
    if (typeof name !== "string") issues = mold.badKey(issues, "name", "string", name);
  }
  if (issues) return mold.fail(issues);
  let text = "{\"id\":" + mold.numberText(id);
  if (name !== undefined) text += ",\"name\":\"" + mold.escape(name) + "\"";
  return text + "}";
}

function stringifyOverlap3(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const id = input.id;
  if (!Number.isFinite(id)) issues = mold.badKey(issues, "id", "number", id);
  const size = input.size;
  if (size !== undefined) {
    if (!Number.isFinite(size)) issues = mold.badKey(issues, "size", "number", size);
  }
  if (issues) return mold.fail(issues);
  let text = "{\"id\":" + mold.numberText(id);
  if (size !== undefined) text += ",\"size\":" + mold.numberText(size);
  return text + "}";
}

function membersOfOverlap() {
  return (members ??= { expected: "{ id, name } | { id, size }", members: [
    { name: "{ id, name }", write: serializeOverlap, properties: ["id", "name"] },
    { name: "{ id, size }", write: serializeOverlap2, properties: ["id", "size"] }
  ] });
}

function serializeOverlap(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const id = input.id;
  if (!Number.isFinite(id)) issues = mold.badKey(issues, "id", "number", id);
  const name = input.name;
  if (name !== undefined) {
    if (typeof name !== "string") issues = mold.badKey(issues, "name", "string", name);
  }
  if (issues) return mold.fail(issues);
  const result = { id };
  if (name !== undefined) result.name = name;
  return result;
}

function serializeOverlap2(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let issues;
  const id = input.id;
  if (!Number.isFinite(id)) issues = mold.badKey(issues, "id", "number", id);
  const size = input.size;
  if (size !== undefined) {
    if (!Number.isFinite(size)) issues = mold.badKey(issues, "size", "number", size);
  }
  if (issues) return mold.fail(issues);
  const result = { id };
  if (size !== undefined) result.size = size;
  return result;
}

function mapOverlapListOrThrow(input) {
  const result = mapOverlapList(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function mapOverlapList(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = mapOverlap(input[index]);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function mapOverlap(input) {
  if (typeof input === "object" && input !== null && !Array.isArray(input)) return mold.choose(membersOfOverlap2(), input);
  return mold.fail(mold.unfit("no_union_match", "{ id, name } | { id, size }", input));
}

function membersOfOverlap2() {
  return (members2 ??= { expected: "{ id, name } | { id, size }", members: [
    { name: "{ id, name }", map: mapOverlap2, required: ["id"], optional: ["name"], parts: {} },
    { name: "{ id, size }", map: mapOverlap3, required: ["id"], optional: ["size"], parts: {} }
  ] });
}

function mapOverlap2(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { id, name } = input;
  let issues;
  if (!Number.isFinite(id)) issues = mold.badKey(issues, "id", "number", id);
  if (name !== undefined) {
    if (typeof name !== "string") issues = mold.badKey(issues, "name", "string", name);
  }
  if (issues) return mold.fail(issues);
  if (name === undefined) return { id };
  return { id, name };
}

function mapOverlap3(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { id, size } = input;
  let issues;
  if (!Number.isFinite(id)) issues = mold.badKey(issues, "id", "number", id);
  if (size !== undefined) {
    if (!Number.isFinite(size)) issues = mold.badKey(issues, "size", "number", size);
  }
  if (issues) return mold.fail(issues);
  if (size === undefined) return { id };
  return { id, size };
}

function tryMapOverlap(input) {
  const result = mapOverlap(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function tryMapTree(input, options) {
  const run = mold.begin(options);
  let result;
  try {
    result = mapTree(input, run, 0);
  } catch (error) {
    mold.overflowed(error, input, run);
  }
  return result === undefined ? mold.refusal(run) : { ok: true, value: result };
}

function mapTree(input, run, depth) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  if (depth >= run.maxDepth) return mold.fail(mold.tooDeep(run.maxDepth, input));
  let { kids } = input;
  let issues;
  kids = mapTreeList(kids, run, depth + 1);
  if (kids === undefined) {
    issues = mold.atKey(issues, "kids", mold.caught());
    if (mold.mustStop(issues, run)) return mold.fail(issues);
  }
  if (issues) return mold.fail(issues);
  return { kids };
}

function mapTreeList(input, run, depth) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  if ((run.work += length) > 4096 && mold.isOverworked(run, input, length)) return mold.fail(mold.tooRepetitive(input));
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = mapTree(input[index], run, depth);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function mapQueryOrThrow(input) {
  const result = mapQuery(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function mapQuery(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let { page_size: pageSize, is_open: isOpen, tags } = input;
  let issues;
  pageSize = mapQueryPageSize(pageSize);
  if (pageSize === undefined) issues = mold.atKey(issues, "page_size", mold.caught());
  isOpen = mapQueryIsOpen(isOpen);
  if (isOpen === undefined) issues = mold.atKey(issues, "is_open", mold.caught());
  tags = mapQueryTags(tags);
  if (tags === undefined) {
    issues = mold.atKey(issues, "tags", mold.caught());
    if (mold.mustStop(issues)) return mold.fail(issues);
  }
  if (issues) return mold.fail(issues);
  return mold.freeze({ pageSize, isOpen, tags });
}

function mapQueryPageSize(input) {
  if (typeof input === "string") input = mold.textToNumber(input) ?? input;
  if (!Number.isFinite(input)) return mold.failType("number", input);
  return input;
}

function mapQueryIsOpen(input) {
  if (typeof input === "string") input = mold.toBoolean(input) ?? input;
  else if (typeof input === "number") input = mold.toBoolean(input) ?? input;
  if (typeof input !== "boolean") return mold.failType("boolean", input);
  return input;
}

function mapQueryTags(input) {
  if (!Array.isArray(input)) input = input === undefined || input === null ? [] : [input];
  input = mapQueryTags2(input);
  if (input === undefined) return mold.fail(mold.caught());
  return input;
}

function mapQueryTags2(input) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = mapQueryTagsItem(input[index]);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : mold.freeze(result);
}

function mapQueryTagsItem(input) {
  if (typeof input === "number") input = mold.numberToText(input) ?? input;
  if (typeof input !== "string") return mold.failType("string", input);
  return input;
}

function tryMapQuery(input) {
  const result = mapQuery2(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function mapQuery2(input) {
  return mold.inAnyCase(input, (spellings ??= new Map([["pagesize", "pageSize"], ["isopen", "isOpen"], ["tags", "tags"]])), [], (entry) => mapQueryRespelled(entry));
}

function mapQueryRespelled(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  let { pageSize, isOpen, tags } = input;
  let issues;
  if (!Number.isFinite(pageSize)) issues = mold.badKey(issues, "pageSize", "number", pageSize);
  if (typeof isOpen !== "boolean") issues = mold.badKey(issues, "isOpen", "boolean", isOpen);
  tags = mapStringList(tags);
  if (tags === undefined) {
    issues = mold.atKey(issues, "tags", mold.caught());
    if (mold.mustStop(issues)) return mold.fail(issues);
  }
  if (issues) return mold.fail(issues);
  return { pageSize, isOpen, tags };
}

function tryMapValue2(input) {
  const result = mapValue2(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function mapValue2(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { a } = input;
  let issues;
  if (!Number.isFinite(a)) issues = mold.badKey(issues, "a", "number", a);
  let keyCount = 0;
  for (const key in input) keyCount++;
  if (issues || keyCount !== 1) issues = mold.rejectUnknown(issues, input, (knownKeys ??= new Set(["a"])));
  if (issues) return mold.fail(issues);
  return { a };
}

function tryMapValue3(input) {
  const result = mapValue3(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function mapValue3(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { a } = input;
  let issues;
  if (!Number.isFinite(a)) issues = mold.badKey(issues, "a", "number", a);
  const result = { a };
  if (issues) return mold.fail(issues);
  mold.keepUnknown(result, input, (knownKeys ??= new Set(["a"])));
  return result;
}

function tryMapValue4(input, options) {
  const run = mold.begin(options);
  const result = mapValue4(input, run);
  return result === undefined ? mold.refusal(run) : { ok: true, value: result };
}

function mapValue4(input, run) {
  if (!Array.isArray(input)) return mold.failType("array", input);
  const length = input.length;
  const result = length === 0 || length > 65536 ? [] : new Array(length);
  let issues;
  for (let index = 0; index < length; index++) {
    const item = mapValueItem2(input[index], run);
    if (item === undefined) {
      issues = mold.atEntry(issues, index, mold.caught());
      if (mold.mustStop(issues, run)) return mold.fail(issues);
    }
    result[index] = item;
  }
  return issues ? mold.fail(issues) : result;
}

function mapValueItem2(input, run) {
  if (typeof input === "number") return mapDateValue(input, run);
  if (input instanceof Date) return mapDate4(input);
  return mold.fail(mold.unfit("invalid_type", "Date", input));
}

function mapDateValue(input, run) {
  const argument = input;
  if (!Number.isFinite(argument)) return mold.fail(mold.wrongType("number", argument));
  try {
    return run.options.converters[0](argument);
  } catch (error) {
    return mold.fail(mold.rejection(error, "Date", input, run));
  }
}

function mapDate4(input) {
  return input instanceof Date ? mold.copyDate(input) && input : mold.failType("Date", input);
}

function tryParseTree(text, options) {
  const result = mold.readText(text, options);
  return result.ok ? tryMapTree(result.value, options) : result;
}

function mapArgumentsOrThrow(input) {
  const result = mapArguments2(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function mapArguments2(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { id, name } = input;
  let issues;
  if (!Number.isFinite(id)) issues = mold.badKey(issues, "id", "number", id);
  if (name !== undefined) {
    if (typeof name !== "string") issues = mold.badKey(issues, "name", "string", name);
  }
  if (issues) return mold.fail(issues);
  return mold.trimArguments([id, name], 1);
}

function getValueMapper() {
  return (mapperForValue ??= mold.withJsonSchema(mold.createMapper(mapValueOrThrow, tryMapValue5), { "draft-2020-12": schemaOfValue, "draft-07": schemaOfValue2, "openapi-3.0": schemaOfValue3 }, { "draft-2020-12": schemaOfValue, "draft-07": schemaOfValue2, "openapi-3.0": schemaOfValue3 }));
}

function mapValueOrThrow(input) {
  const result = mapValue5(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function mapValue5(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return mold.failType("object", input);
  const { id } = input;
  let issues;
  if (!Number.isSafeInteger(id)) issues = mold.badKey(issues, "id", "integer", id);
  if (issues) return mold.fail(issues);
  return { id };
}

function tryMapValue5(input) {
  const result = mapValue5(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function schemaOfValue() {
  return { $schema: "https://json-schema.org/draft/2020-12/schema", type: "object", properties: { id: { type: "integer", minimum: -9007199254740991, maximum: 9007199254740991 } }, required: ["id"] };
}

function schemaOfValue2() {
  return { $schema: "http://json-schema.org/draft-07/schema#", type: "object", properties: { id: { type: "integer", minimum: -9007199254740991, maximum: 9007199254740991 } }, required: ["id"] };
}

function schemaOfValue3() {
  return { type: "object", properties: { id: { type: "integer", minimum: -9007199254740991, maximum: 9007199254740991 } }, required: ["id"] };
}

function mapTOrThrow(input, options, locals) {
  const run = mold.begin(options, locals);
  const result = mapT(input, run);
  if (result === undefined && mold.hasFailed()) throw mold.mappingError(run);
  return result;
}

function mapT(input, run) {
  return mold.mapWith(run.locals._mapper, input);
}

function getNumberSetMapper() {
  return (mapperForNumberSet ??= mold.createMapper(mapNumberSetOrThrow, tryMapNumberSet));
}

function mapNumberSetOrThrow(input) {
  const result = mapNumberSet(input);
  if (result === undefined) throw mold.mappingError();
  return result;
}

function tryMapNumberSet(input) {
  const result = mapNumberSet(input);
  return result === undefined ? mold.refusal() : { ok: true, value: result };
}

function mapEachTree(entry, options) {
  return mold.mapRecords(entry, (input) => tryMapTree(input, options), options);
}

var pattern, members, members2, spellings, knownKeys, mapperForValue, mapperForNumberSet;
