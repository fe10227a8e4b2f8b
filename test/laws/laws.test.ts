import { inspect } from "node:util";
import { expect, test } from "vitest";
import { caseOf } from "./cases.js";
import { judgeAll, shrink, type Breach, type Verdict } from "./judge.js";
import { sourceOf } from "./source.js";

// For a long run: SEED=1 TYPES=5000 npx vitest run --project "build 7" test/laws
const SEED = Number(process.env.SEED ?? 1);
const TYPES = Number(process.env.TYPES ?? 150);
/** How many breaches of each law are made small and shown. */
const SHOWN = Number(process.env.SHOWN ?? 1);
const TYPES_IN_A_PROJECT = 150;

function report({ law, of, spelling, input, wrong }: Breach): string {
  const shown = typeof wrong === "string" ? wrong : inspect(wrong, { depth: 8, breakLength: 240, compact: 8 });
  const head = `${law} (SEED=${of.seed} TYPES=1)`;
  return [head, sourceOf(of, spelling).subject, `input: ${JSON.stringify(input)}`, shown].join("\n");
}

test("generated types keep the laws", { timeout: 400_000 + TYPES * 1000 }, async () => {
  const verdicts: Verdict[] = [];
  for (let done = 0; done < TYPES; done += TYPES_IN_A_PROJECT) {
    const length = Math.min(TYPES_IN_A_PROJECT, TYPES - done);
    const judged = await judgeAll(Array.from({ length }, (_, i) => caseOf(SEED + done + i)));
    // At once, as a long run may be stopped before its end.
    for (const { of, law } of judged.flatMap((it) => it.breaches)) console.log(`SEED=${of.seed} breaks this: ${law}`);
    verdicts.push(...judged);
  }
  const total = (of: (verdict: Verdict) => number) => verdicts.reduce((sum, it) => sum + of(it), 0);
  const counts = {
    built: total(({ refusal }) => (refusal ? 0 : 1)),
    refusedSpellings: total((it) => it.refusedSpellings.length),
    acceptedInputs: total((it) => it.accepted),
    refusedInputs: total((it) => it.refused),
  };
  if (process.env.TYPES) console.log(counts);

  const breaches = verdicts.flatMap((it) => it.breaches);
  const reports: string[] = [];
  for (const law of new Set(breaches.map((it) => it.law))) {
    const own = breaches.filter((it) => it.law === law);
    reports.push(`Seeds ${own.map(({ of }) => of.seed).join(", ")} break this: ${law}`);
    for (const each of own.slice(0, SHOWN)) reports.push(report(await shrink(each)));
  }
  if (reports.length > 0) expect.fail(reports.join("\n\n"));
  // A few types say nothing about these shares.
  if (TYPES < 100) return;
  expect(counts.built).toBeGreaterThan(TYPES * 0.9);
  expect(counts.refusedSpellings).toBeLessThan(TYPES * 0.1);
  expect(Math.min(counts.acceptedInputs, counts.refusedInputs)).toBeGreaterThan(TYPES * 10);
});
