import { inspect, isDeepStrictEqual } from "node:util";
import { formatIssues } from "../../extras/messages/index.js";
import { MappingError, type Issue } from "../../runtime/index.js";
import type { Loaded } from "./compile.js";
import { IN_NO_ISSUE, IN_NO_OUTPUT, MARKERS } from "./inputs.js";
import type { Trait } from "./model.js";
import { dataOf, gistOf, issuesOf, objectsIn, outcomeOf, type Outcome } from "./outcomes.js";
import type { Source } from "./source.js";

/** One input, and what `tryMap` made of it. */
export interface Trial {
  readonly source: Source;
  readonly loaded: Loaded;
  readonly input: unknown;
  /** The same, with lone values in place of lists of one. */
  readonly loneInput: unknown;
  readonly isValid: boolean;
  readonly breaksRule: boolean;
  /** For each of the user's functions, how many values the valid input had for it. Nobody counts a sample's. */
  readonly visits: readonly string[] | undefined;
  readonly outcome: Outcome;
  readonly schemas: Record<"read" | "written", (data: unknown) => boolean>;
}

export interface Law {
  readonly name: string;
  readonly unless?: readonly Trait[];
  /** It needs a call that only the first spelling of a type has. */
  readonly isForFirst?: boolean;
  /** Gives what is wrong, or nothing. */
  breach(trial: Trial): unknown;
}

export const differing = (expected: unknown, actual: unknown) =>
  !isDeepStrictEqual(expected, actual) && { expected, actual };

const mapped = (loaded: Loaded, input: unknown) => outcomeOf(loaded, () => loaded.calls.tryMap(input));
const count = (names: readonly string[], name: string) => names.filter((it) => it === name).length;

function leakIn(issues: readonly Issue[]) {
  if (issues.length === 0) return false;
  return IN_NO_ISSUE.test(JSON.stringify([issues, new MappingError(issues).message, formatIssues(issues)])) && issues;
}

/** Spoiled input may rightly become another member, or undeclared keys, where nothing protects it. */
const mayGoAstray = ({ isValid, source: { traits } }: Trial) =>
  !isValid && (traits.has("keepsKeys") || traits.has("contested"));

export const LAWS: readonly Law[] = [
  {
    name: "valid input is accepted",
    unless: ["oneWireForm"],
    breach: ({ isValid, outcome }) => isValid && !outcome.ok && outcome.issues,
  },
  {
    name: "input that breaks a rule is refused",
    unless: ["forgiving", "contested"],
    breach: ({ breaksRule, outcome }) => breaksRule && outcome.ok && outcome,
  },
  { name: "a failure has an issue", breach: ({ outcome }) => !outcome.ok && outcome.issues.length === 0 && outcome },
  {
    name: "under coerce, x behaves as [x]",
    unless: ["contested"],
    async breach({ loaded, input, loneInput, outcome }) {
      if (isDeepStrictEqual(input, loneInput)) return false;
      const isKey = (step: unknown) => typeof step === "string";
      const wrong = differing(gistOf(outcome, isKey), gistOf(await mapped(loaded, loneInput), isKey));
      return wrong && { loneInput, ...wrong };
    },
  },
  {
    name: "a result passes is",
    breach: ({ loaded, outcome }) => outcome.ok && loaded.calls.is?.(outcome.value) === false && outcome,
  },
  {
    name: "what is accepted passes the schema",
    unless: ["narrowerSchema"],
    isForFirst: true,
    breach: ({ input, outcome, schemas }) => outcome.ok && !schemas.read(input) && outcome,
  },
  {
    name: "what passes the schema is accepted",
    unless: ["widerSchema"],
    isForFirst: true,
    breach: ({ input, outcome, schemas }) => !outcome.ok && schemas.read(input) && outcome.issues,
  },
  {
    name: "a result is written alike by both writers, and passes the written schema",
    unless: ["unwritable"],
    isForFirst: true,
    breach({ loaded: { calls }, outcome: { ok, value }, schemas }) {
      if (!ok) return false;
      const written = calls.serialize(value);
      return differing(JSON.stringify(written), calls.stringify(value)) || (!schemas.written(written) && { written });
    },
  },
  {
    name: "a result makes the round trip",
    unless: ["readOnce", "oneWireForm"],
    async breach({ source, loaded, isValid, outcome: { ok, value } }) {
      if (!ok || (!isValid && source.traits.has("dropsBadKeys"))) return false;
      const written = loaded.calls.serialize(value);
      const back = await mapped(loaded, written);
      if (!back.ok) return { written, issues: back.issues };
      // Undeclared keys are not written, so only the rest can come back.
      if (source.traits.has("keepsKeys")) return differing(written, loaded.calls.serialize(back.value));
      return differing(dataOf(value), dataOf(back.value));
    },
  },
  {
    name: "no issue shows a secret",
    async breach({ loaded, loneInput, outcome }) {
      const lone = await mapped(loaded, loneInput);
      const leak = leakIn([...lone.issues, ...lone.heard]);
      return leakIn([...outcome.issues, ...outcome.heard]) || (leak && { loneInput, leak });
    },
  },
  {
    name: "no output shows an InputOnly or an Ignore",
    async breach(trial) {
      if (!trial.outcome.ok || mayGoAstray(trial)) return false;
      const { value } = await mapped(trial.loaded, trial.input);
      for (const { name, siblings } of trial.source.ignored)
        for (const holder of objectsIn(value))
          if (siblings.some((key) => key in holder)) Reflect.set(holder, name, MARKERS.unwritten.text);
      try {
        const written = trial.loaded.calls.serialize(value);
        return IN_NO_OUTPUT.test(JSON.stringify(written)) && { value, written };
      } catch (error) {
        return leakIn(issuesOf(error));
      }
    },
  },
  {
    name: "input never sets an OutputOnly",
    breach: (trial) =>
      !mayGoAstray(trial) &&
      inspect(dataOf(trial.outcome.value), { depth: null }).includes(MARKERS.forged) &&
      trial.outcome,
  },
  {
    name: "the user's functions run at most once for a value",
    breach({ source, isValid, visits, outcome: { called } }) {
      if (!visits) return false;
      // What spoils a collection may be one more item for it.
      const spare = !isValid && source.traits.has("repeats") ? 1 : 0;
      const allowed = (call: string) => Math.max(1, count(visits, call.split(" ")[0] as string) + spare);
      return called.some((call) => count(called, call) > allowed(call)) && { called };
    },
  },
  {
    name: "parse, with its reader on, agrees with map",
    isForFirst: true,
    async breach({ loaded, input, outcome }) {
      const parsed = await outcomeOf(loaded, () => loaded.calls.tryParse(JSON.stringify(input)));
      const whole = (it: Outcome) => ({ ...it, value: dataOf(it.value) });
      return differing(whole(outcome), whole(parsed));
    },
  },
  {
    name: "every beginning of a valid text passes parsePartial, and the whole gives what parse does",
    isForFirst: true,
    breach({ loaded: { calls }, input, isValid, outcome }) {
      if (!isValid || !outcome.ok) return false;
      // The line break ends a number.
      const text = `${JSON.stringify(input)}\n`;
      for (let end = 0; end < text.length; end++) {
        try {
          calls.parsePartial(text.slice(0, end));
        } catch (error) {
          return { beginning: text.slice(0, end), issues: issuesOf(error) };
        }
      }
      return differing(dataOf(outcome.value), dataOf(calls.parsePartial(text)));
    },
  },
  {
    name: "no beginning of a bad text makes parsePartial crash, or show a secret",
    isForFirst: true,
    breach({ loaded: { calls }, input, outcome }) {
      const text = outcome.ok ? "" : JSON.stringify(input);
      // Only where a value is about to end, as there are many bad inputs.
      for (const { index } of text.matchAll(/"?[,\]}]/g)) {
        try {
          calls.parsePartial(text.slice(0, index));
        } catch (error) {
          const leak = leakIn(issuesOf(error));
          if (leak) return { beginning: text.slice(0, index), leak };
        }
      }
    },
  },
];

/** All that a spelling has to leave as it was. */
export function conductOf({ loaded: { calls }, outcome, input }: Trial, withIs: boolean): unknown {
  const attempt = (call: () => unknown) => {
    try {
      return call();
    } catch (error) {
      return issuesOf(error).map(({ code }) => code);
    }
  };
  return {
    mapped: gistOf(outcome),
    written: outcome.ok && attempt(() => calls.serialize(outcome.value)),
    is: withIs && calls.is?.(input),
  };
}
