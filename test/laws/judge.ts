import { Ajv } from "ajv";
import formats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";
import { Dice } from "../support/quick-path/dice.js";
import { smallerCases, type Case } from "./cases.js";
import { withModules, type Compiled, type Loaded } from "./compile.js";
import { finish, spoil } from "./inputs.js";
import { conductOf, differing, LAWS, type Trial } from "./laws.js";
import type { Wire } from "./model.js";
import { DEFAULT_WIRE } from "./options.js";
import { dataOf, outcomeOf } from "./outcomes.js";
import { draftOf, sourceOf, type Source } from "./source.js";
import type { Spelling } from "./spellings.js";

const VALID_INPUTS = 4;
const SAMPLES = 3;
const SPOILED_FOR_EACH = 12;

export interface Breach {
  readonly law: string;
  readonly of: Case;
  readonly spelling: Spelling | undefined;
  readonly input?: unknown;
  readonly wrong: unknown;
}

export interface Verdict {
  readonly breaches: Breach[];
  /** Why the type did not build, and why other spellings of it did not. */
  refusal?: string;
  readonly refusedSpellings: string[];
  accepted: number;
  refused: number;
}

const settings = {
  strict: true,
  strictTuples: false,
  ownProperties: true,
  validateSchema: false,
  code: { optimize: false },
};
const VALIDATORS = {
  "draft-07": formats.default(new Ajv(settings)),
  "draft-2020-12": formats.default(new Ajv2020(settings)),
};

function schemasOf({ calls }: Loaded, { seed }: Case): Trial["schemas"] {
  const ajv = VALIDATORS[draftOf(seed)];
  const schemas = { read: ajv.compile(calls.schema()), written: ajv.compile(calls.writtenSchema()) };
  ajv.removeSchema();
  return schemas;
}

/** Valid inputs and spoiled ones, the shortest first. */
function inputsOf({ seed, options }: Case, { sample }: Source) {
  const dice = new Dice(seed);
  const inputs = dice.list(VALID_INPUTS, () => {
    const visits: string[] = [];
    const own = { dice, visit: (name: string) => visits.push(name) };
    const draft = sample.input(Object.assign(own, DEFAULT_WIRE, ...options.map(({ wire }) => wire)) as Wire);
    const all = dice.shuffle(spoil(draft, dice));
    const spoiled = all.filter(({ breaksRule }, i) => breaksRule || i < SPOILED_FOR_EACH);
    return [{ draft, breaksRule: false }, ...spoiled].map((it, i) => ({
      input: finish(it.draft),
      loneInput: finish(it.draft, true),
      isValid: i === 0,
      breaksRule: it.breaksRule,
      visits: visits as readonly string[] | undefined,
    }));
  });
  return inputs.flat().sort((a, b) => JSON.stringify(a.input).length - JSON.stringify(b.input).length);
}

/** What is written of a sample is a valid input, unless a key that is needed is never written. */
function inputFrom(written: unknown, { traits }: Source) {
  const input: unknown = JSON.parse(JSON.stringify(written ?? null));
  const isValid = written !== undefined && !traits.has("readOnce");
  return { input, loneInput: input, isValid, breaksRule: false, visits: undefined };
}

async function judge(of: Case, compile: (module: string) => Compiled): Promise<Verdict> {
  const verdict: Verdict = { breaches: [], refusedSpellings: [], accepted: 0, refused: 0 };
  const inputs = inputsOf(of, sourceOf(of));
  const firstTrials: Trial[] = [];

  for (const spelling of [undefined, ...of.spellings]) {
    /** Keeps the first breach of each law. Whatever is thrown is one too. */
    const hold = async (law: string, input: unknown, breach: () => unknown) => {
      if (verdict.breaches.some((it) => it.law === law)) return;
      const wrong = await (async () => breach())().catch((error: Error) => error.stack?.split("\n", 4).join("\n"));
      if (wrong) verdict.breaches.push({ law, of, spelling, input, wrong });
    };
    const source = sourceOf(of, spelling);
    const loaded = compile(source.module);
    await hold("the build does not crash", undefined, () => "crash" in loaded && loaded.crash);
    if ("refusal" in loaded && spelling) verdict.refusedSpellings.push(`${spelling.law}: ${loaded.refusal}`);
    if ("refusal" in loaded && !spelling) verdict.refusal = loaded.refusal;
    if (!("calls" in loaded)) {
      if (spelling) continue;
      break;
    }

    let schemas = firstTrials[0]?.schemas as Trial["schemas"];
    if (!spelling) await hold("Ajv takes the schemas", undefined, () => void (schemas = schemasOf(loaded, of)));
    if (!schemas) break;
    for (let i = 0; i < SAMPLES && !spelling; i++)
      await hold("a sample passes is, and follows its seed", undefined, () => {
        const { calls } = loaded;
        const value = calls.sample(of.seed * SAMPLES + i);
        if (!calls.is?.(value)) return { value };
        if (!source.traits.has("unwritable")) inputs.push(inputFrom(calls.serialize(value), source));
        return differing(dataOf(value), dataOf(calls.sample(of.seed * SAMPLES + i)));
      });
    const laws = LAWS.filter(
      ({ unless = [], isForFirst }) => !(isForFirst && spelling) && !unless.some((it) => source.traits.has(it)),
    );
    for (const [i, given] of inputs.entries()) {
      await hold("tryMap throws nothing", given.input, async () => {
        const outcome = await outcomeOf(loaded, () => loaded.calls.tryMap(given.input));
        const trial = { ...given, source, loaded, outcome, schemas };
        for (const law of laws) await hold(law.name, given.input, () => law.breach(trial));
        if (!spelling) verdict[outcome.ok ? "accepted" : "refused"]++;
        const first = spelling ? firstTrials[i] : void (firstTrials[i] = trial);
        if (!spelling || !first) return;
        const conduct = (it: Trial) => conductOf(it, !spelling.waits);
        await hold(spelling.law, given.input, () => differing(conduct(first), conduct(trial)));
      });
    }
  }
  return verdict;
}

const modulesOf = (cases: readonly Case[]) =>
  cases.flatMap((it) => [undefined, ...it.spellings].map((spelling) => sourceOf(it, spelling).module));

export function judgeAll(cases: readonly Case[]): Promise<Verdict[]> {
  return withModules(modulesOf(cases), async (compile) => {
    const verdicts: Verdict[] = [];
    for (const each of cases) verdicts.push(await judge(each, compile));
    return verdicts;
  });
}

/** The same law's breach by a type that no one step makes simpler. */
export async function shrink(breach: Breach): Promise<Breach> {
  const whole = { ...breach.of, spellings: breach.spelling ? [breach.spelling] : [] };
  const { module } = sourceOf(whole, breach.spelling);
  const cases = smallerCases(whole).filter((it) => sourceOf(it, breach.spelling).module !== module);
  if (cases.length === 0) return breach;
  const smaller = await withModules(modulesOf(cases), async (compile) => {
    for (const each of cases) {
      const found = (await judge(each, compile)).breaches.find(({ law }) => law === breach.law);
      if (found) return found;
    }
  });
  return smaller ? shrink(smaller) : breach;
}
