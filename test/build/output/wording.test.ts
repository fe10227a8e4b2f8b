import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

test("a Message with a misspelt code or param warns, and one that is no literal is an error", () => {
  const texts = ['{ too_smal: "a" }', '"{minimum}"', "string", '{ too_small: "{min} {}" }'];
  const calls = texts.map((text) => `map<{ a: Message<number, ${text}> }>({});`);
  const { diagnostics } = createProject({
    "main.ts": ['import { map, type Message } from "typemold";', ...calls].join("\n"),
  }).changes();
  expect(diagnostics.map(({ code }) => code)).toEqual([92013, 92013, 91031]);
});
