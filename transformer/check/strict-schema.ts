import type { Problem } from "../catalogue/problem.js";
import { problems } from "../catalogue/problems.js";
import { describe } from "../model/describe.js";
import type { Value } from "../model/shapes.js";
import { partsOfForm, StrictForms, type StrictForm } from "../model/strict-forms.js";

/** The limits of OpenAI's structured outputs. */
const LIMITS = {
  levels: [10, "levels of objects"],
  properties: [5000, "properties"],
  choices: [1000, "literal values"],
  characters: [120_000, "characters in its names and literal values"],
  longestChoice: [15_000, "characters in one choice of over 250 strings"],
} as const;

const LONG_CHOICE = 250;

type Sizes = Record<keyof typeof LIMITS, number>;

export function checkStrictSchema(shape: Value): Problem[] {
  const forms = new StrictForms(shape);
  const found = forms.obstacles.map(({ kind, at }) => problems.beyondStrictMode(kind, at.replace(/^\./, "")));
  if (found.length > 0) return found;
  const { form } = forms.root;
  if (form.kind !== "object") return [problems.strictRoot(describe(shape), form.kind === "choice")];
  const sizes = { ...totalsOf(forms), levels: levelsOf(forms.root) };
  return Object.entries(LIMITS).flatMap(([name, [limit, unit]]) =>
    sizes[name as keyof Sizes] > limit ? [problems.strictLimit(`${limit.toLocaleString("en")} ${unit}`)] : [],
  );
}

const literalsAmong = (forms: readonly StrictForm[]) =>
  forms.flatMap((it) => (it.kind === "scalar" && it.shape.kind === "literal" ? [String(it.shape.value)] : []));
const lengthOf = (texts: readonly string[]) => texts.reduce((sum, text) => sum + text.length, 0);

/** A named form counts once, and any other wherever it stands, which may be exponentially often. */
function totalsOf({ named }: StrictForms): Omit<Sizes, "levels"> {
  const characters = lengthOf(named.slice(1).map(({ name }) => name));
  const totals = { properties: 0, choices: 0, characters, longestChoice: 0 };
  const uses = named.map(({ form }) => form);
  for (const form of uses) {
    if (form.kind === "named" || totals.properties > LIMITS.properties[0]) continue;
    const keys = form.kind === "object" ? [...form.properties.keys()] : [];
    const values =
      form.kind === "scalar" && "value" in form.shape && form.shape.value === null ? [] : literalsAmong([form]);
    totals.properties += keys.length;
    totals.choices += values.length;
    totals.characters += lengthOf([...keys, ...values]);
    const choices = form.kind === "choice" ? literalsAmong(form.forms) : [];
    if (choices.length > LONG_CHOICE) totals.longestChoice = Math.max(totals.longestChoice, lengthOf(choices));
    for (const part of partsOfForm(form)) uses.push(part);
  }
  return totals;
}

/** The most objects that stand inside one another, without going round a cycle. It stops once that is too many. */
function levelsOf(root: StrictForm): number {
  const deepest = new Map<StrictForm, number>();
  const around = new Set<StrictForm>();
  let most = 0;
  const visit = (form: StrictForm, outer: number): void => {
    const level = outer + Number(form.kind === "object");
    if (most > LIMITS.levels[0] || around.has(form) || (deepest.get(form) ?? -1) >= level) return;
    deepest.set(form, level);
    most = Math.max(most, level);
    around.add(form);
    for (const part of partsOfForm(form)) visit(part, level);
    around.delete(form);
  };
  visit(root, 0);
  return most;
}
