import { expect, test } from "vitest";
import { example, open } from "./support/browser.js";
import { outputOf } from "./support/project.js";

const SUMMARY = "Order A-1001 of 2025-03-14: 2 items, 61.50 EUR";

test("the built page maps one payload and shows the issues of the other, without eval", async () => {
  const project = example("vite-page");
  await outputOf(project.typemold("check"));
  await outputOf(project.node(project.tool("vite/bin/vite.js"), "build"));
  const { errors, texts } = await open(project, "preview");
  await expect.poll(texts(".summary")).toEqual([SUMMARY]);
  await expect
    .poll(texts(".issues li"))
    .toEqual([
      expect.stringMatching(/^placedAt: /),
      'items.0.quantity: expected number, got "two"',
      expect.stringMatching(/^items\.0\.price\.currency: /),
    ]);
  expect(errors).toEqual([]);
});

test("the dev server picks up a type edited two imports away", async () => {
  const project = example("vite-page");
  const { errors, texts } = await open(project, "dev");
  await expect.poll(texts(".summary")).toEqual([SUMMARY]);
  project.write({ "src/currency.ts": 'export type Currency = "NOK" | "USD";\n' });
  await expect.poll(texts(".issues li")).toContainEqual(expect.stringMatching(/^items\.1\.price\.currency: .*NOK/));
  expect(await texts(".summary")()).toEqual([]);
  expect(errors).toEqual([]);
});
