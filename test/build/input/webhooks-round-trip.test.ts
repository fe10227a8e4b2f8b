import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

test("every GitHub webhook payload that is accepted makes the round trip", () => {
  const main = `
    import { deepStrictEqual, strictEqual } from "node:assert";
    import { createRequire } from "node:module";
    import type { WebhookEvent } from "@octokit/webhooks-types";
    import { serialize, stringify, tryMap } from "typemold";

    const definitions: { examples: unknown[] }[] = createRequire(import.meta.url)("@octokit/webhooks-examples");
    const read = (payload: unknown) => tryMap<WebhookEvent>(payload);
    const events = definitions.flatMap(({ examples }) => examples.map(read)).flatMap((it) => (it.ok ? [it.value] : []));
    for (const value of events) {
      const text = stringify<WebhookEvent>(value);
      strictEqual(text, JSON.stringify(serialize<WebhookEvent>(value)));
      deepStrictEqual(read(JSON.parse(text)), { ok: true, value });
    }
    console.log(events.length);`;
  const packages = ["@octokit/webhooks-types", "@octokit/webhooks-examples", "@types/node"];
  expect(createProject({ "main.ts": main }, { packages, compilerOptions: { types: ["node"] } }).run()).toBe("278");
});
