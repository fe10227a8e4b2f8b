import {
  describeLimit,
  describeRule,
  FORMATS,
  unitOf,
  type BoundRule,
  type LengthRule,
  type Rule,
} from "../model/rules.js";
import { identifier, js, literal, type Code } from "./code/code.js";
import { allOf, anyOf, equals, truthy, type Test } from "./code/conditions.js";
import type { Module } from "./code/module.js";
import { textTest } from "./text-conditions.js";

function compare(left: Code, side: "min" | "max", inclusive: boolean, limit: number | bigint): Test {
  const [atLeast, above, atMost, below] = [
    js`${left} >= ${limit}`,
    js`${left} > ${limit}`,
    js`${left} <= ${limit}`,
    js`${left} < ${limit}`,
  ];
  if (side === "min") return inclusive ? { holds: atLeast, fails: below } : { holds: above, fails: atMost };
  return inclusive ? { holds: atMost, fails: above } : { holds: below, fails: atLeast };
}

function sizeOf({ of }: LengthRule, value: Code): Code {
  if (of === "record") return js`Object.keys(${value}).length`;
  return of === "set" || of === "map" ? js`${value}.size` : js`${value}.length`;
}

function lengthTest(rule: LengthRule, value: Code): Test {
  const { side, limit } = rule;
  const bySize = compare(sizeOf(rule, value), side, true, limit);
  if (rule.of !== "string" || (side === "min" && limit <= 1)) return bySize;
  // A code point is one or two units, so counting is needed only between the limit and twice the limit.
  const byCount = compare(js`mold.countCodePoints(${value})`, side, true, limit);
  const byDouble = compare(sizeOf(rule, value), side, true, limit * 2);
  return side === "min" ? anyOf([byDouble, byCount]) : anyOf([bySize, allOf([byDouble, byCount])]);
}

/** A `Check`'s faults, or `undefined`. */
export function checkCall(module: Module, rule: Rule & { kind: "check" }, value: Code, run?: Code): Code {
  const callee = module.reference(rule.predicate);
  // A method needs its `this`.
  const predicate = rule.predicate.path.length > 1 ? js`(item) => ${callee}(item)` : callee;
  return js`${rule.isAsync ? js`yield* mold.checkWaiting` : js`mold.check`}(${predicate}, ${value}, ${describeRule(rule)}, ${rule.message}${run ? js`, ${run}` : js``})`;
}

export function ruleTest(module: Module, rule: Rule, value: Code, run?: Code): Test {
  switch (rule.kind) {
    case "integer":
      return truthy(js`Number.isSafeInteger(${value})`);
    case "flags":
      return rule.mask < 2 ** 31
        ? equals(js`(${value} & ${rule.mask})`, value)
        : truthy(js`mold.hasOnlyBits(${value}, ${rule.mask})`);
    case "bound":
      return compare(rule.of === "date" ? js`${value}.getTime()` : value, rule.side, rule.inclusive, rule.limit);
    case "multipleOf":
      return rule.of === "bigint"
        ? equals(js`${value} % BigInt(${rule.step})`, js`BigInt(0)`)
        : truthy(js`mold.isMultipleOf(${value}, ${rule.step})`);
    case "length":
      return lengthTest(rule, value);
    case "unique":
      return equals(js`mold.firstRepeat(${rule.of === "set" ? js`Array.from(${value})` : value})`, js`-1`);
    case "pattern":
      return truthy(js`${module.constant("pattern", js`new RegExp(${rule.source}, ${rule.flags})`)}.test(${value})`);
    case "format":
      return truthy(js`mold.${identifier(FORMATS[rule.format])}(${value})`);
    case "text":
      return textTest(module, rule.text, value);
    case "meets":
      throw new Error("typemold: a verifier is no inline test");
    case "check":
      return equals(checkCall(module, rule, value, run), js`undefined`);
  }
}

export function limitFaults(rule: BoundRule | LengthRule, shown: Code): Code {
  const limit =
    rule.kind === "bound" && (rule.of !== "number" || typeof rule.limit === "bigint")
      ? describeLimit(rule)
      : rule.limit;
  const details = rule.kind === "bound" ? { inclusive: rule.inclusive } : { inclusive: true, unit: unitOf(rule) };
  const code = rule.side === "min" ? "too_small" : "too_big";
  return js`mold.unfit(${code}, ${describeRule(rule)}, ${shown}, ${literal({ limit, [rule.side]: limit, ...details })})`;
}

/** The faults of a value that breaks a rule other than `Check` or `Unique`. */
export function ruleFaults(rule: Rule, value: Code): Code {
  const expected = describeRule(rule);
  switch (rule.kind) {
    case "bound":
      return limitFaults(rule, value);
    case "length":
      return limitFaults(rule, rule.of === "string" ? value : sizeOf(rule, value));
    case "flags":
      return js`mold.unfit("invalid_value", ${expected}, ${value}, ${literal({ mask: rule.mask })})`;
    case "multipleOf":
      return js`mold.unfit("not_multiple", ${expected}, ${value}, ${literal({ multipleOf: rule.step })})`;
    case "pattern":
      return js`mold.unfit("invalid_format", ${expected}, ${value}, ${literal({ pattern: rule.source })})`;
    case "format":
    case "text":
      return js`mold.unfit("invalid_format", ${expected}, ${value}, ${literal({ format: rule.kind === "text" ? "template" : rule.format })})`;
    default:
      return js`mold.wrongType(${expected}, ${value})`;
  }
}
