// Builds the examples and runs one: `npm start`, or `npm start -- tour`.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const EXAMPLES = {
  webhooks: "webhook-receiver/demo.js",
  tour: "tour.js",
  "api-client": "api-client/demo.js",
  "orders-api": "orders-api/demo.js",
  config: "config.js",
  form: "form/demo.js",
  "json-lines": "json-lines.js",
};

const [name = "webhooks", ...rest] = process.argv.slice(2);
if (!Object.hasOwn(EXAMPLES, name)) {
  console.error(`There is no example "${name}". Choose from: ${Object.keys(EXAMPLES).join(", ")}.`);
  process.exit(1);
}

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });
const { bin } = JSON.parse(readFileSync(path("../package.json"), "utf8"));

node(path(`../${bin.typemold}`), "build", "-p", path("tsconfig.json"));
node(path(`dist/${EXAMPLES[name]}`), ...rest);
