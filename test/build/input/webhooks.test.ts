import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const recorded: { examples: object[] }[] = createRequire(import.meta.url)("@octokit/webhooks-examples");
const payloads = recorded.flatMap(({ examples }) => examples);

const MAIN = `import { readFileSync } from "node:fs";
import type { WebhookEvent } from "@octokit/webhooks-types";
import { is, tryMap } from "typemold";
const payloads: unknown[] = JSON.parse(readFileSync("payloads.json", "utf8"));
console.log(JSON.stringify(payloads.map((payload) => ({ ...tryMap<WebhookEvent>(payload), is: is<WebhookEvent>(payload) }))));`;

/** One line for each value. The compiler reports an error on the lines whose value is no WebhookEvent. */
function refusedByCompiler(lines: string[]) {
  const header = 'import type { WebhookEvent } from "@octokit/webhooks-types"; ';
  const project = createProject(
    { "main.ts": header + lines.join("\n") },
    { packages: ["@octokit/webhooks-types"], compilerOptions: { noEmit: true } },
  );
  try {
    project.build();
    return [];
  } catch (error) {
    return [
      ...new Set(Array.from((error as Error).message.matchAll(/^main\.ts\((\d+),/gm), ([, line]) => Number(line) - 1)),
    ];
  }
}

test("we accept the GitHub payloads that the compiler does, lose no declared key, and name the field at fault in the others", () => {
  const project = createProject(
    { "main.ts": MAIN, "payloads.json": JSON.stringify(payloads) },
    { packages: ["@octokit/webhooks-types", "@types/node"], compilerOptions: { types: ["node"] } },
  );
  const results = JSON.parse(project.run());
  const byCompiler = refusedByCompiler(
    payloads.map((value, i) => `declare const v${i}: ${JSON.stringify(value)}; const t${i}: WebhookEvent = v${i};`),
  );
  const refused = payloads.flatMap((_, i) => (results[i].ok ? [] : i));
  expect(refused).toEqual(byCompiler);
  expect(payloads.length - refused.length).toBe(278);
  expect(results.filter((result) => result.ok !== result.is)).toEqual([]);

  for (const i of refused) {
    const [issue] = results[i].issues;
    expect([...issue.path, ...(issue.params?.issues?.[0].path ?? [])]).not.toEqual([]);
  }
  // The payloads that fit have no key that the types do not declare, so each comes back whole.
  payloads.forEach((payload, i) => results[i].ok && expect(results[i].value).toEqual(payload));
});
