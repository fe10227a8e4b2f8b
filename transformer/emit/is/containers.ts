import { essenceOf } from "../../model/input-kinds.js";
import {
  coresOf,
  isConstrained,
  type Index,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../../model/shapes.js";
import { underOwnNames } from "../../model/written-unions.js";
import { js, lines, member, NOTHING, when, type Code } from "../code/code.js";
import { allOf, ALWAYS, anyOf, equals, hasType, isObject, NEVER_TRUE, not } from "../code/conditions.js";
import { passesForEmpty } from "../shared/empty-objects.js";
import { lengthRange, refuseHoles } from "../map/collections.js";
import { coversKey, instanceTest, kindTest, oneOf, readKey, setOf } from "../shared/shape-conditions.js";
import { demand } from "./demand.js";
import type { Predicate } from "./predicate.js";

const REFUSE = () => js`return false;`;

export function objectBody(predicate: Predicate, shape: ObjectShape): Code {
  const { module } = predicate.job;
  const hasIndexes = shape.indexes.length > 0;
  const keys = predicate.locals.named("keys");
  const names = shape.fields.map(({ name }) => name);
  // Once a property has been read, V8 knows the object's hidden class, and the test for an array is cheaper.
  const isArrayRuledOutLast = !hasIndexes && !shape.instanceOf && shape.unknownKeys !== "reject";
  const isSomeObject = allOf([hasType(js`input`, "object"), not(equals(js`input`, js`null`))]);
  const read = new Map<string, Code>();
  const first = isArrayRuledOutLast ? isSomeObject : isObject(js`input`);
  return lines([
    demand(shape.instanceOf ? instanceTest(module, shape.instanceOf, js`input`) : first),
    when(hasIndexes, js`const ${keys} = Object.keys(input);\nconst length = ${keys}.length;`),
    predicate.job.limits(shape, hasIndexes ? js`length` : js`1`, REFUSE),
    ...shape.fields.map(({ name, shape: part, presence }) => {
      // A method such as `toString` is inherited, which data never is.
      const value = essenceOf(part).kind === "function" ? member(js`input`, name) : readKey(js`input`, name);
      return predicate.part(part, value, name, presence !== "required", read);
    }),
    refuseContainer(predicate, shape, read),
    hasIndexes ? entries(predicate, shape, keys, names) : NOTHING,
    shape.unknownKeys === "reject" && !hasIndexes
      ? js`return mold.hasOnly(input, ${setOf(module, names, "knownKeys")});`
      : js`return ${isArrayRuledOutLast ? js`!Array.isArray(input)` : true};`,
  ]);
}

function refuseContainer(predicate: Predicate, shape: ObjectShape, read: ReadonlyMap<string, Code>): Code {
  const test = shape.instanceOf ? NEVER_TRUE : passesForEmpty(underOwnNames(shape), read);
  return when(test !== NEVER_TRUE, demand(not(test)));
}

function entries(predicate: Predicate, shape: ObjectShape, keys: Code, names: readonly string[]): Code {
  const { module } = predicate.job;
  const covers = (index: Index) => coversKey(module, index.key, js`key`);
  // As for the compiler's `T[K]`, the string signature is for the keys that no narrower one covers.
  const narrower = anyOf(shape.indexes.map(covers).filter((test) => test !== ALWAYS));
  const checks = shape.indexes.map((index) => {
    const key = coresOf(index.key)[0]?.kind === "number" ? js`+key` : js`key`;
    const fits = allOf([
      isConstrained(index.key) ? predicate.test(index.key, key, "") : ALWAYS,
      predicate.test(index.value, js`entry`, `${predicate.label}Entry`),
    ]);
    return demand(anyOf([covers(index) === ALWAYS ? narrower : not(covers(index)), fits]));
  });
  return js`
      for (let index = 0; index < length; index++) {
        const key = ${keys}[index];
        ${when(names.length > 0, js`if (${oneOf(module, js`key`, names, "knownKeys").holds}) continue;`)}
        ${when(shape.unknownKeys === "reject", demand(anyOf(shape.indexes.map(covers))))}
        const entry = input[key];
        ${checks}
      }`;
}

export function tupleBody(
  predicate: Predicate,
  shape: Pick<TupleShape, "leading" | "required" | "rest" | "trailing">,
): Code {
  const { leading, required, rest, trailing } = shape;
  const { isWrong } = lengthRange(shape);
  const item = rest ? predicate.part(rest, js`input[index]`, "element") : NOTHING;
  const end = trailing.length > 0 ? js`length - ${trailing.length}` : js`length`;
  return js`if (!Array.isArray(input)) return false;
      const length = input.length;
      ${isWrong ? js`if (${isWrong}) return false;` : NOTHING}
      ${predicate.job.limits(predicate.shape, js`length`, REFUSE)}
      ${leading.map((part, i) => predicate.part(part, js`input[${i}]`, `item${i}`, i >= required))}
      ${rest && !item.isEmpty ? js`${refuseHoles(rest, js`input`, REFUSE)}\nfor (let index = ${leading.length}; index < ${end}; index++) {\n${item}\n}` : NOTHING}
      ${trailing.map((part, i) => predicate.part(part, js`input[length - ${trailing.length - i}]`, "last"))}
      return true;`;
}

export function collectionBody(
  predicate: Predicate,
  kind: "Set" | "Map",
  parts: readonly (readonly [Shape, Code])[],
): Code {
  return js`if (${kindTest(kind, js`input`).fails}) return false;
      ${predicate.job.limits(predicate.shape, js`input.size`, REFUSE)}
      for (const entry of Array.from(input)) {
        ${parts.map(([shape, source]) => predicate.part(shape, source, "element"))}
      }
      return true;`;
}
