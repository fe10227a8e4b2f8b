import { createRequire } from "node:module";
import { inspect } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { randomTypes } from "../../support/oracle/random-types.js";
import { areSame, loadBothPaths } from "../../support/quick-path/both-paths.js";
import { Pen } from "../../support/quick-path/texts.js";
import { randomCases } from "../../support/quick-path/types.js";

// To explore further: QUICK_PATH_SEED=2 QUICK_PATH_ROUNDS=20 QUICK_PATH_INPUTS=500000 npx vitest run quick-path-agreement
const SEED = Number(process.env.QUICK_PATH_SEED ?? 1) * 1000;
const ROUNDS = Number(process.env.QUICK_PATH_ROUNDS ?? 1);
const INPUTS = Number(process.env.QUICK_PATH_INPUTS ?? 40_000);

function parsersFor(declarations: string, cases: readonly { type: string; options?: string }[], setup = {}) {
  const calls = cases.map(
    ({ type, options = "" }) =>
      `(text: string | Uint8Array) => tryParse<${type}>(text, { optimize: "speed", ${options} })`,
  );
  const source = `import { tryParse } from "typemold";\n${declarations}\nexport const parsers = [\n${calls.join(",\n")}\n];`;
  const { quick, usual, counts } = loadBothPaths(source, setup);
  const disagreements: string[] = [];

  /** Holds the results against each other, and what the user's code saw. */
  function compare(index: number, input: string | Uint8Array) {
    const [ours, theirs] = [quick.parsers[index](input), usual.parsers[index](input)];
    const agree = areSame(ours, theirs) && areSame(quick.log?.splice(0), usual.log?.splice(0));
    if (!agree && disagreements.length < 3)
      disagreements.push(inspect({ ...cases[index], input: String(input), ours, theirs }, { depth: 9 }));
    return theirs.ok;
  }
  return { compare, counts, disagreements };
}

test.for(Array.from({ length: ROUNDS }, (_, round) => SEED + round))(
  "both paths make the same of valid and spoiled text, for the random types of seed %i",
  { timeout: 180_000 + INPUTS },
  (seed) => {
    const { declarations, cases } = randomCases(seed, 100);
    const { compare, counts, disagreements } = parsersFor(declarations, cases);
    // Stack traces would take most of the time.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
    const pen = new Pen(seed);
    const givenUp: string[] = [];
    let accepted = 0;
    for (let count = 0; count < INPUTS; count++) {
      const index = count % cases.length;
      const input = pen.input(cases[index].write);
      const failures = counts.tried - counts.read;
      const isValid = compare(index, input);
      accepted += Number(isValid);
      // A reader leaves an integer that a `number` would change to `JSON.parse`, also where `unknown` takes it.
      const isReadable = isValid && pen.isFaithful && !/9007199254740993|(1234567890){3}/.test(String(input));
      if (isReadable && counts.tried - counts.read > failures) givenUp.push(String(input));
    }
    expect(disagreements).toEqual([]);
    // A reader that always gave up would agree too.
    expect(givenUp.slice(0, 3)).toEqual([]);
    expect(Math.min(counts.read, counts.tried - counts.read, accepted, INPUTS - accepted)).toBeGreaterThan(INPUTS / 6);
    if (ROUNDS > 1) console.log({ inputs: INPUTS, accepted, ...counts });
  },
);

test("both paths make the same of the types that are held against the checker", () => {
  const { declarations, cases } = randomTypes(SEED, 80);
  const { compare, counts, disagreements } = parsersFor(declarations, cases);
  cases.forEach(({ values }, index) => values.forEach((value) => compare(index, JSON.stringify(value))));
  expect(disagreements).toEqual([]);
  expect(counts.read).toBeGreaterThan(100);
});

test("both paths make the same of all of GitHub's webhook payloads", () => {
  const events: { name: string; examples: object[] }[] = createRequire(import.meta.url)("@octokit/webhooks-examples");
  const declarations = `import type { EventPayloadMap, WebhookEvent } from "@octokit/webhooks-types";
    type Payload<Name> = Name extends keyof EventPayloadMap ? EventPayloadMap[Name] : WebhookEvent;
    interface Few { action?: string; sender?: { login: string; id: number }; repository?: { full_name: string } | null }`;
  const cases = [...events.map(({ name }) => ({ type: `Payload<"${name}">` })), { type: "Few" }];
  const { compare, counts, disagreements } = parsersFor(declarations, cases, { packages: ["@octokit/webhooks-types"] });
  const payloads = events.flatMap(({ examples }, index) => examples.map((payload) => ({ index, payload })));
  expect(payloads.length).toBe(329);

  for (const { index, payload } of payloads) {
    for (const text of [JSON.stringify(payload), Buffer.from(JSON.stringify(payload, null, 2))]) {
      compare(index, text);
      compare(events.length, text);
    }
  }
  expect(disagreements).toEqual([]);
  expect(counts.read).toBeGreaterThan(329 * 3);
});
