import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/project.js";

let started = "";
beforeAll(() => {
  started = execFileSync(process.execPath, ["examples/start.js"], { cwd: ROOT, encoding: "utf8" });
}, 180_000);

const run = (file: string, env = {}) =>
  spawnSync(process.execPath, [join(ROOT, "examples/dist", file)], { encoding: "utf8", env });

test("the webhook receiver answers 200 or 400 with the issues", () => {
  expect(started).toContain("200 for 278");
  expect(started).toContain("400 for 51");
  expect(started).toContain("release: $.release.name: expected string, got null");
});

test("the tour", () => {
  const { stdout } = run("tour.js");
  expect(stdout).toContain("buyer: Email { address: 'ada@example.org' }");
  expect(stdout.match(/^items\.1\.[\w.]+/gm)).toEqual([
    "items.1.id",
    "items.1.placedAt",
    "items.1.buyer",
    "items.1.payment.method",
  ]);
});

test("the API client", () => {
  const { stdout } = run("api-client/demo.js");
  expect(stdout).toContain(
    "Invoice 1 (other)\n  12.50 EUR by the card that ends in 4242\n  100.00 USD by transfer on 2025-06-30",
  );
  expect(stdout).toContain("$.payments[0].amount: we do not take XXX");
});

test("the orders API", () => {
  const [stored, refused] = run("orders-api/demo.js").stdout.split("\n");
  expect(stored).toMatch(/^200 .*"status":"open".*"payment":\{"method":"card"\}/);
  expect(refused).toMatch(/^400 .*"#\/lines\/0\/count"/);
});

test("configuration from the environment", () => {
  expect(run("config.js", { APP_DEBUG: "on", APP_PORT: "", APP_DB_POOL_SIZE: "3" }).stdout).toBe(
    "{ port: 3000, debug: true, logLevel: 'info', poolSize: 3 }\n",
  );
  expect(run("config.js", { APP_API_TOKEN: "hunter2" }).stdout).toBe(
    "APP_API_TOKEN: expected at least 16 characters, got [secret]\n",
  );
});

test("the form answers per field, in the reader's language, with the input escaped", () => {
  const { stdout } = run("form/demo.js");
  expect(stdout).toMatch(/name="name".*mindestens 2 Zeichen/);
  expect(stdout).toContain('value="&#34;&#62;&#60;script&#62;"');
  expect(stdout).not.toContain("<script>");
});

test("the JSON Lines pipeline", () => {
  const { stdout, stderr } = run("json-lines.js");
  expect(
    stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { sensorId: "a", takenAt: "2025-06-30T08:00:00.000Z", kelvin: 291.5 },
    { sensorId: "d", takenAt: "2025-06-30T08:02:00.000Z", kelvin: 288 },
  ]);
  expect(stderr.match(/record [\w.]+/g)).toEqual(["record 1.kelvin", "record 2"]);
});
