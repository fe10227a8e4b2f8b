import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromium, type Browser, type Page } from "playwright-core";
import sirv from "sirv";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { chromiumOptions } from "../../test/hosts/support/chromium.js";
import { OUTPUT } from "../manual/places.ts";
import { EXAMPLES } from "../playground/page/examples.ts";

const requested: string[] = [];
const server = createServer(sirv(OUTPUT)).on("request", ({ url = "" }) => requested.push(url));
let origin: string;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  browser = await chromium.launch(chromiumOptions());
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  page.setDefaultTimeout(60_000);
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

const fill = (label: string, text: string) => page.getByRole("textbox", { name: label }).fill(text);
const press = (name: string) => page.getByRole("button", { name }).click();
const status = () => page.locator(".output").getByRole("status").innerText();

/** What a tab shows once the last edit is built and run. */
async function shown(tab = "Result"): Promise<string> {
  await press(tab);
  return page.locator('.output[aria-busy="false"] .panel').innerText();
}

async function enter(source: string, input = "null"): Promise<void> {
  await fill("TypeScript", source);
  await fill("Input (JSON)", input);
}

const PET = `import { map, type Min } from "typemold";
class Pet { bornOn!: Date; legs!: (number & Min<0>)[] }
export default (json: unknown) => map<Pet>(json, { keys: "snake_case" });`;

test("the front page is the README, and the sidebar and the search lead to the manual", async () => {
  await page.goto(origin);
  expect(await page.locator("h1").innerText()).toContain("typemold");
  expect(await page.locator('.VPSidebar a[href^="/docs/"]').count()).toBeGreaterThan(10);
  await press("Search");
  await page.getByRole("searchbox").fill("MappingError");
  await page.locator('.VPLocalSearchBox a[href^="/docs/"]').first().click();
  await expect.poll(() => page.url()).toContain("/docs/");
  await expect.poll(() => page.locator("main").innerText()).toContain("MappingError");
});

describe("the playground", () => {
  beforeAll(async () => {
    await page.goto(`${origin}/playground.html`);
    await shown();
  });

  test("a good input shows its result, the generated code and the JSON Schema", async () => {
    await enter(PET, '{ "born_on": "2020-02-03", "legs": [4], "extra": 1 }');
    expect(await shown()).toBe("Pet { bornOn: 2020-02-03T00:00:00.000Z, legs: [ 4 ] }");
    expect(await shown("Generated code")).toContain("function mapPet(");
    expect(await shown("JSON Schema")).toContain('"born_on": {');
  });

  test("a bad input shows each issue with its path", async () => {
    await enter(PET, '{ "legs": [4, "two"] }');
    expect(await shown()).toMatch(/^\$\.born_on: .*\n\$\.legs\[1\]: expected number, got "two"$/);
    expect(await status()).toBe("2 issues");
    await fill("Input (JSON)", "{");
    expect(await shown()).toContain("SyntaxError");
  });

  test("a mapper's options reach the JSON Schema, and the issues that it returns are listed", async () => {
    await enter(
      `import { mapper } from "typemold";
      export default (_: unknown, text: string) => mapper<{ petId: number }>({ keys: "snake_case" }).tryParse(text);`,
      '{ "pet_id": true }',
    );
    expect(await shown()).toBe("$.pet_id: expected number, got true");
    expect(await shown("JSON Schema")).toContain('"pet_id": {');
  });

  test("a build error and a type error are marked at their places", async () => {
    const marked = () => page.locator(".source .cm-lintRange-error").allInnerTexts();
    await enter('import { map } from "typemold";\n\nexport default (json: unknown) => map<{ id: symbol }>(json);');
    expect(await shown()).toMatch(/^Line 3 TS91\d{3}: .*symbol/);
    expect((await marked()).join("")).toBe("map<{ id: symbol }>(json)");
    await enter("export default (json: Missing) => json;");
    expect(await shown()).toBe("Line 1 TS2304: Cannot find name 'Missing'.");
    expect(await marked()).toEqual(["Missing"]);
  });

  test("each example does what its name says", async () => {
    const expected: Record<string, string> = { "A bad input": "3 issues", "A build error": "1 build error" };
    for (const { name } of EXAMPLES) {
      await page.getByLabel("Example").selectOption(name);
      await shown();
      expect(await status(), name).toBe(expected[name] ?? "OK");
    }
  });

  test("an endless loop is stopped, and the next edit runs", async () => {
    await enter("export default () => { for (;;); };");
    expect(await shown()).toContain("was stopped");
    await enter("export default (json: unknown) => { console.log('seen', json); return 1; };", "[2]");
    expect(await shown()).toMatch(/^1\s+seen \[ 2 \]$/);
  });

  test("the code has an opaque origin and no network", async () => {
    await enter(`export default async () =>
      [origin, await fetch("${origin}/from-the-sandbox", { mode: "no-cors" }).then(() => "sent", () => "refused")];`);
    expect(await shown()).toBe("[ 'null', 'refused' ]");
    expect(requested).not.toContain("/from-the-sandbox");
  });

  test("a link carries the code and the input, and one that is cut short says so", async () => {
    await enter(PET, '{ "born_on": "1999-09-09", "legs": [] }');
    await press("Copy link");
    await page.getByText("Copied.").waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await page.goto("about:blank");
    await page.goto(link);
    expect(await shown()).toBe("Pet { bornOn: 1999-09-09T00:00:00.000Z, legs: [] }");
    await page.goto(link.slice(0, -40));
    await expect.poll(() => page.locator(".notice").innerText()).toContain("damaged");
  });
});
