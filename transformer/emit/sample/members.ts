import type { Hints } from "../../../extras/testing/hints.js";
import { constraintOf, type Rule } from "../../constraints/rules.js";
import { isScalar, takesAnyText } from "../../model/input-kinds.js";
import {
  ANYTHING,
  coresOf,
  isNullish,
  plain,
  UNCHECKED,
  valueFrom,
  type CasingShape,
  type ConvertedShape,
  type Core,
  type Member,
  type Value,
} from "../../model/shapes.js";
import { commas, joined, js, literal, NOTHING, when, type Code } from "../code/code.js";
import type { Drawer } from "./drawer.js";
import { drawObject, fromDrawnFields, needsBuilding } from "./objects.js";

/** An expression for a value that meets the member. */
export function drawMember(drawer: Drawer, member: Member, label: string): Code {
  const { core, rules } = member;
  const drawn = drawCore(drawer, member, label);
  const judge = judgeOf(core);
  const draft = !judge && "freeze" in core && core.freeze ? js`mold.freeze(${drawn})` : drawn;
  if (!judge && rules.length === 0) return draft;
  const finish = drawer.finisher(valueFrom({ ...plain(judge ?? ANYTHING), rules }));
  const maker = "builder" in core && core.builder && "callee" in core.builder ? core.builder.callee : undefined;
  const name = maker?.kind === "option" && "name" in core ? `the converter to ${core.name}` : maker?.path.join(".");
  return js`sampler.until(${commas([js`() => ${draft}`, finish, when(name, js`${name}`)])})`;
}

/** What a draft has yet to go through, where it is not sure to be of its type already. */
function judgeOf(core: Core): Core | undefined {
  if (core.kind === "object") return needsBuilding(core) ? fromDrawnFields(core) : undefined;
  if (core.kind === "converted") return { ...core, inner: UNCHECKED };
  // The compiler's reading of a template does not backtrack, so a hole may swallow the text after it.
  return core.kind === "template" || core.kind === "casing" ? core : undefined;
}

function hintsOf(rules: readonly Rule[], start: Hints = {}): Code {
  const all: Record<string, Hints[keyof Hints]> = { ...start };
  for (const [name, hint] of rules.flatMap((rule) => Object.entries(constraintOf(rule).sample(rule)))) {
    const known = all[name];
    all[name] = Array.isArray(known) ? known.concat(hint) : hint;
  }
  return when(Object.keys(all).length > 0, literal(all));
}

const CASINGS: Record<CasingShape["casing"], (text: Code) => Code> = {
  Uppercase: (text) => js`${text}.toUpperCase()`,
  Lowercase: (text) => js`${text}.toLowerCase()`,
  Capitalize: (text) => js`sampler.capitalized(${text}, true)`,
  Uncapitalize: (text) => js`sampler.capitalized(${text}, false)`,
};

/** The rules that say where to look for a value. */
const leading = (rules: readonly Rule[]) => rules.filter(({ kind }) => kind !== "check" && kind !== "meets");

const withRules = (member: Member, rules: readonly Rule[]): Member => ({
  ...member,
  rules: [...member.rules, ...leading(rules)],
});

function drawCore(drawer: Drawer, { core, rules }: Member, label: string): Code {
  const hints = hintsOf(rules);
  const part = (value: Value | undefined, hint = "Item") => value && drawer.value(value, label + hint);
  const orNothing = (draw: Code | undefined) => draw ?? js`undefined`;
  switch (core.kind) {
    case "string":
    case "template":
    case "casing":
      return drawText(drawer, core, rules, label);
    case "number":
      return js`sampler.number(${hints})`;
    case "bigint":
      return core.only === undefined ? js`sampler.bigint(${hints})` : js`BigInt(${String(core.only)})`;
    case "boolean":
      return js`sampler.chance(0.5)`;
    case "literal":
      return js`${core.value}`;
    case "date":
      return js`sampler.date(${hints})`;
    case "url":
      return js`sampler.url()`;
    case "bytes":
      return core.isBuffer ? js`Buffer.from(sampler.bytes())` : js`sampler.bytes()`;
    case "function":
      return js`() => undefined`;
    case "anything":
      return core.except === "primitives" ? js`({})` : js`sampler.anything()`;
    case "instance": {
      if (core.name !== "File" && core.name !== "Blob") return js`new ${drawer.module.reference(core.class)}()`;
      const wanted = rules.flatMap((rule) => (rule.kind === "meets" ? (part(rule.verifier, "Properties") ?? []) : []));
      return js`sampler.file(${commas(wanted.map((draw) => js`${draw}(sampler)`))})`;
    }
    case "array":
      return js`sampler.list(${commas([orNothing(part(core.element)), hints])})`;
    case "set":
      return js`new Set(sampler.list(${orNothing(part(core.element))}, ${hintsOf(rules, { isUnique: true })}))`;
    case "tuple": {
      const first = core.leading.map((it) => part(it));
      const possible = first.includes(undefined) ? first.slice(0, first.indexOf(undefined)) : first;
      const rest = possible === first ? part(core.rest) : undefined;
      const all = (draws: readonly (Code | undefined)[]) => js`[${commas(draws.map(orNothing))}]`;
      const last = all(core.trailing.map((it) => part(it)));
      return js`sampler.tuple(${commas([all(possible), js`${core.required}`, orNothing(rest), last, hints])})`;
    }
    case "map": {
      const [key, value] = [part(core.key, "Key"), part(core.value)];
      return js`sampler.map(${commas([orNothing(key && value && js`[${key}, ${value}]`), hints])})`;
    }
    case "keyed": {
      const map = js`sampler.keyed(${commas([orNothing(part(core.list.element)), js`${core.property}`, hints])})`;
      return core.into === "map" ? map : js`Object.fromEntries(${map})`;
    }
    case "object":
      return drawObject(drawer, core, hints, label);
    case "prepared":
      // Its step leads from the wire to `inner`, and a sample starts from there.
      return js`${part(core.inner, "Content")}(sampler)`;
    case "converted":
      return drawArgument(drawer, core, rules, label);
    case "parameter":
    case "serialized":
      throw new Error(`typemold: no sample of a ${core.kind}`);
  }
}

function drawText(drawer: Drawer, core: Core, rules: readonly Rule[], label: string): Code {
  const textOf = (value: Value) => js`String(${drawer.value(value, `${label}Part`)}(sampler))`;
  const forms = [core, ...rules.flatMap((rule) => (rule.kind === "text" ? rule.text : []))];
  const templates = forms.flatMap((form) => {
    if (form.kind === "casing") return takesAnyText(form.inner) ? [] : js`() => ${textOf(form.inner)}`;
    if (form.kind !== "template") return [];
    const pieces = form.texts.flatMap((text, i) => {
      const hole = form.holes[i];
      return [when(text, js`${text}`), hole ? textOf(hole) : NOTHING];
    });
    return js`() => ${joined(pieces, " + ")}`;
  });
  const hints = hintsOf(rules);
  const values = templates.length > 0 ? js`${hints.isEmpty ? js`{}` : hints}, [${commas(templates)}]` : hints;
  return forms.reduce(
    (text, it) => (it.kind === "casing" ? CASINGS[it.casing](text) : text),
    js`sampler.text(${values})`,
  );
}

/**
 * `Via<string & Format<"email">, typeof trim>` takes any text, and must give an address. So beside its parameter's type,
 * a converter is offered what its result has to be, and the same as text.
 */
function drawArgument(drawer: Drawer, core: ConvertedShape, rules: readonly Rule[], label: string): Code {
  const { inner, verifier, gives, keepsType } = core;
  const takesAll = coresOf(inner).some(({ kind }) => kind === "anything");
  const isSimple = (it: Member) => (isScalar(it) && !isNullish(it)) || ["date", "bigint"].includes(it.core.kind);
  const given: Member[] =
    gives === "string" || gives === "number" || gives === "bigint" ? [plain({ kind: gives })] : [];
  const known = verifier?.members.filter((it) => core.isStandardSchema || isSimple(it)) ?? [];
  const results = (known.length > 0 ? known : keepsType ? inner.members : given).map((it) => withRules(it, rules));
  const result = results.some((it) => it.rules.length > 0 || !keepsType)
    ? drawer.value(valueFrom(...results), `${label}Result`)
    : undefined;
  const own = drawer.value(inner, `${label}Source`) as Code;
  if (!result) return js`${own}(sampler)`;
  // The draft skips the parameter's own constraints, so it has to meet them here.
  const isFree = inner.members.every((it) => it.rules.length === 0);
  if (!isFree) {
    const narrowed = keepsType && drawer.value(valueFrom(...inner.members.map((it) => withRules(it, rules))), label);
    return js`${narrowed || own}(sampler)`;
  }
  // Most schemas take what they give. One that makes a number or a date may want text.
  if (core.isStandardSchema)
    return known.every(isSimple)
      ? js`sampler.oneOf([${result}, () => sampler.asText(${result})])`
      : js`${result}(sampler)`;
  if (keepsType || takesAll) return js`sampler.oneOf([${result}, ${own}])`;
  return takesAnyText(inner) ? js`sampler.oneOf([() => sampler.asText(${result}), ${own}])` : js`${own}(sampler)`;
}
