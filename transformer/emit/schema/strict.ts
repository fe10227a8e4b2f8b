import { describeRule, type Rule } from "../../constraints/rules.js";
import { describe } from "../../model/describe.js";
import {
  soleMember,
  type Core,
  type Data,
  type Field,
  type Literal,
  type TemplateShape,
  type Value,
} from "../../model/shapes.js";
import { StrictForms, type NamedForm, type Scalar, type StrictForm } from "../../model/strict-forms.js";
import { shownDefault } from "./defaults.js";
import { descriptionOf, withItemDescription } from "./descriptions.js";
import { definitionName, Dialect, type Schema } from "./dialect.js";
import { BASE64, escapePattern } from "./patterns.js";
import { dateSchema, keywordsOf, matching, numberSchema } from "./values.js";

// What the dialect cannot state is told to the model in words, and `map` checks it all the same.

const dialect = new Dialect("draft-2020-12");

/** Lookarounds, back-references, word boundaries and Unicode properties, which a model's grammar lacks. */
const BEYOND_GRAMMAR = /\(\?<?[=!]|\\[1-9kbBpP]/;

const UNQUOTABLE = /["\p{Cc}]/gu;

/** Both OpenAI and Anthropic take these. */
const FORMATS: readonly Data[] = ["date-time", "date", "time", "duration", "email", "hostname", "ipv4", "ipv6", "uuid"];

export function strictSchema(shape: Value): Schema {
  return new StrictDocument(new StrictForms(shape)).schema();
}

class StrictDocument {
  private readonly keys = new Map<NamedForm, string>();

  constructor(private readonly forms: StrictForms) {
    const taken = new Set<string>();
    for (const named of forms.named.slice(1)) {
      const base = definitionName(named.name, true);
      let key = base;
      for (let count = 2; taken.has(key); count++) key = `${base}${count}`;
      taken.add(key);
      this.keys.set(named, key);
    }
  }

  schema(): Schema {
    const definitions = [...this.keys].map(([named, key]) => [key, this.definitionOf(named)] as const);
    return {
      ...this.definitionOf(this.forms.root),
      ...(definitions.length > 0 && { $defs: Object.fromEntries(definitions) }),
    };
  }

  private definitionOf({ form, shape }: NamedForm): Schema {
    return withWords(this.schemaOf(form), "documentation" in shape ? [commentOf(shape)] : []);
  }

  private schemaOf(form: StrictForm): Schema {
    switch (form.kind) {
      case "named":
        return { $ref: form === this.forms.root ? "#" : `#/$defs/${this.keys.get(form)}` };
      case "scalar":
        return scalar(form.shape, form.rules);
      case "list":
        return withRules({ type: "array", items: this.schemaOf(form.item) }, form.rules, (rule) =>
          rule.kind === "length" ? { [`${rule.side}Items`]: rule.limit } : undefined,
        );
      case "choice": {
        const valuesOf = (it: StrictForm) =>
          it.kind === "scalar" && it.shape.kind === "literal" ? [it.shape.value] : [];
        const others = form.forms.filter((it) => valuesOf(it).length === 0).map((it) => this.schemaOf(it));
        return dialect.anyOf([...others, ...literals(form.forms.flatMap(valuesOf))]);
      }
      case "object": {
        const properties = [...form.properties].map(
          ([key, { form: part, field }]) =>
            [
              key,
              field ? withWords(withItemDescription(this.schemaOf(part), field), wordsFor(field)) : this.schemaOf(part),
            ] as const,
        );
        const described = Object.fromEntries(properties);
        return { type: "object", properties: described, required: Object.keys(described), additionalProperties: false };
      }
    }
  }
}

/** OpenAI refuses a literal that has a double quote or a control character, so where one has, the texts are a pattern. */
function literals(values: readonly Literal[]): Schema[] {
  const texts = values.filter((it) => typeof it === "string");
  if (!texts.some((it) => it.search(UNQUOTABLE) >= 0)) return [dialect.literals(values)];
  const inHex = (character: string) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const pattern = `^(?:${texts.map((it) => escapePattern(it).replace(UNQUOTABLE, inHex)).join("|")})$`;
  const words = `One of ${texts.map((it) => JSON.stringify(it)).join(", ")}.`;
  return [withWords(matching(pattern), [words]), dialect.literals(values.filter((it) => typeof it !== "string"))];
}

function commentOf({ documentation, annotations }: Pick<Field, "documentation" | "annotations">) {
  return annotations && "description" in annotations ? (annotations.description as string | undefined) : documentation;
}

function wordsFor(field: Field): (string | undefined)[] {
  const preset = shownDefault(field, field.default);
  const isForNull = preset !== undefined && field.blanks?.includes(null);
  return [
    commentOf({ ...field, documentation: descriptionOf(field) }),
    isForNull ? `Null stands for ${JSON.stringify(preset)}.` : undefined,
  ];
}

function withWords(schema: Schema, words: readonly (string | undefined)[]): Schema {
  const description = [...words, schema.description as string | undefined].filter(Boolean).join("\n");
  // A reference may have no other keyword beside it.
  return description ? { ...("$ref" in schema ? { anyOf: [schema] } : schema), description } : schema;
}

/** Each keyword can stand once, so a second rule of a sort is put in words too. */
function withRules(base: Schema, rules: readonly Rule[], state: (rule: Rule) => Schema | undefined): Schema {
  let schema = base;
  const unstated: string[] = [];
  for (const rule of rules) {
    const keywords = state(rule);
    if (keywords && !Object.keys(keywords).some((keyword) => keyword in schema)) schema = { ...schema, ...keywords };
    else if (rule.kind !== "check" && rule.kind !== "meets")
      unstated.push(rule.kind === "text" ? describe(rule.text) : describeRule(rule));
  }
  return withWords(schema, unstated.length > 0 ? [`Expected: ${unstated.join("; ")}.`] : []);
}

function textKeywords(rule: Rule): Schema | undefined {
  const keywords = rule.kind === "text" ? { pattern: templatePattern(rule.text) } : keywordsOf(dialect, rule, "string");
  const isStated =
    Object.values(keywords).some((it) => it !== undefined) && [undefined, ...FORMATS].includes(keywords.format);
  return isStated && !BEYOND_GRAMMAR.test(String(keywords.pattern)) ? keywords : undefined;
}

function numeric(rules: readonly Rule[], isInteger: boolean): Schema {
  const [first] = rules;
  const isFlags = first?.kind === "flags";
  const bounds = rules.filter(({ kind }) => kind === "bound");
  const base = numberSchema(dialect, isFlags ? [first] : bounds, isInteger);
  const others = isFlags ? rules.slice(1) : rules.filter(({ kind }) => kind !== "bound" && kind !== "integer");
  return withRules(base, others, (rule) => (rule.kind === "multipleOf" ? { multipleOf: rule.step } : undefined));
}

function scalar(shape: Scalar, rules: readonly Rule[]): Schema {
  const inWords = () => undefined;
  switch (shape.kind) {
    case "literal":
      return dialect.anyOf(literals([shape.value]));
    case "boolean":
      return { type: "boolean" };
    case "number":
      return numeric(rules, rules[0]?.kind === "integer");
    case "bigint":
      if (shape.only !== undefined) return dialect.literals([String(shape.only)]);
      // Only a number can state bounds, and only text can have more digits than a number holds.
      return rules.length > 0 ? numeric(rules, true) : matching(String.raw`^-?\d+$`);
    case "date": {
      const [format = "iso"] = shape.formats;
      if (format === "iso") return withRules({ type: "string", format: "date-time" }, rules, inWords);
      const schema = dateSchema(dialect, { ...shape, formats: [format], coerce: false }, rules);
      return withWords(withRules(schema, rules, inWords), [`A date, as ${format}.`]);
    }
    case "url":
      return { type: "string", description: "An absolute URL." };
    case "bytes":
      return withRules({ ...matching(BASE64), description: "Bytes, in base64." }, rules, inWords);
    case "string":
    case "template":
    case "casing":
    case "function":
      return withRules(
        { type: "string" },
        shape.kind === "string" ? rules : [{ kind: "text", text: shape }, ...rules],
        textKeywords,
      );
  }
}

/** Text that is sure to fit a template. A hole ends at the text after it, so it must not hold the start of that. */
function templatePattern(shape: Core): string | undefined {
  if (shape.kind !== "template") return undefined;
  const holes = shape.holes.map((_, i) => holePattern(shape, i));
  if (holes.includes(undefined)) return undefined;
  return `^${shape.texts.map((text, i) => escapePattern(text) + (holes[i] ?? "")).join("")}$`;
}

function holePattern({ holes, texts }: TemplateShape, position: number): string | undefined {
  const kind = soleMember(holes[position] as Value)?.core.kind;
  const [next = ""] = position < holes.length - 1 ? (texts[position + 1] ?? "") : "";
  if (position < holes.length - 1 && (next === "" || (kind !== "string" && /\d/.test(next)))) return undefined;
  if (kind === "string") return next === "" ? ".*" : `[^${escapePattern(next)}]*`;
  const whole = `${next === "-" ? "" : "-?"}(?:0|[1-9]\\d*)`;
  if (kind === "number") return next === "." ? whole : `${whole}(?:\\.\\d+)?`;
  return kind === "bigint" ? whole : undefined;
}
