import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tsconfig } from "./support/app.js";
import { openPage } from "./support/browser.js";
import { REPOSITORY } from "./support/places.js";
import { outputOf, TestProject } from "./support/project.js";

const guide = readFileSync(join(REPOSITORY, "docs/guides/forms.md"), "utf8");
const [, html = ""] = /^```html\n(<form.*?)^```$/ms.exec(guide) ?? [];
const [, handler = ""] = /^```ts\n\/\/ order\.ts\n(.*?)^```$/ms.exec(guide) ?? [];

const SERVER = `import { createServer } from "node:http";
import { placeOrder } from "./dist/order.js";
const server = createServer(async (request, response) => {
  const { method, headers } = request;
  const sent = method === "POST" && new Request("http://localhost/", { method, headers, body: request, duplex: "half" });
  const page = sent ? "<output>" + (await (await placeOrder(sent)).text()) + "</output>" : ${JSON.stringify(html)};
  response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page);
}).listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port + "/"));`;

test("the guide's form, as Chromium submits it", async () => {
  const project = new TestProject("7.1", {
    "package.json": { type: "module" },
    "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
    "src/order.ts": handler,
    "server.js": SERVER,
    "dot.png": "not quite a picture",
    "notes.txt": "text",
  });
  await outputOf(project.typemold("build"));
  const server = project.startNode("server.js");
  await expect.poll(server.output).toContain("http:");
  const address = server.output().trim();
  const { page, texts } = await openPage(address);

  async function submit(values: Record<string, string>, boxes: string[] = [], file?: string) {
    await page.goto(address);
    for (const [name, text] of Object.entries(values)) await page.locator(`[name="${name}"]`).fill(text);
    for (const box of boxes) await page.locator(box).click();
    if (file) await page.locator("[name=photo]").setInputFiles(project.path(file));
    await page.locator("button").click();
    await expect.poll(texts("output")).toHaveLength(1);
    return JSON.parse((await texts("output")()).join());
  }

  const rows = { "lines[0].sku": "a", "lines[0].count": "1", "lines[1].sku": "b", "lines[1].count": "2" };
  const lines = [
    { sku: "a", count: 1 },
    { sku: "b", count: 2 },
  ];
  expect(await submit({ name: "Zoë", ...rows })).toEqual({ name: "Zoë", note: "", lines, extras: [], isUrgent: false });

  const billing = { "billing[street]": "Main St", "billing[zip]": "0150" };
  const full = { name: "Ada", note: "1234\n67890", ...rows, ...billing };
  expect(await submit(full, ["[value=wrap]", "[name=isUrgent]"], "dot.png")).toEqual({
    name: "Ada",
    note: "1234\n67890",
    lines,
    extras: ["wrap"],
    isUrgent: true,
    billing: { street: "Main St", zip: "0150" },
    photo: "dot.png",
  });

  const issues: { path: unknown[] }[] = await submit(
    { ...full, "lines[0].count": "", "billing[zip]": "" },
    [],
    "notes.txt",
  );
  expect(issues.map(({ path }) => path.join("."))).toEqual(["lines.0.count", "billing.zip", "photo.type"]);
});
