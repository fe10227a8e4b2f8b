import { createRequire } from "node:module";
import type { WebhookEvent } from "@octokit/webhooks-types";
import { map, type Issue } from "typemold";
import { listen } from "../loopback.js";
import { createReceiver } from "./server.js";

const recorded = map<{ name: string; examples: object[] }[]>(
  createRequire(import.meta.url)("@octokit/webhooks-examples"),
);

const received: WebhookEvent[] = [];
const server = createReceiver((event) => received.push(event));
const address = await listen(server);

const refused: { name: string; issues: Issue[] }[] = [];
for (const { name, examples } of recorded) {
  for (const payload of examples) {
    const response = await fetch(address, { method: "POST", body: JSON.stringify(payload) });
    const answer: unknown = await response.json();
    if (response.status === 400) refused.push({ name, ...map<{ issues: Issue[] }>(answer) });
  }
}
server.close();

console.log(
  `Posted ${received.length + refused.length} recorded GitHub payloads to a receiver built on map<WebhookEvent>.`,
);
console.log(`\n200 for ${received.length}, which are typed values now. For example:`);
for (const event of received.filter((it) => "issue" in it).slice(0, 1)) {
  console.log(`  ${event.sender.login}, ${event.action}: "${event.issue.title}"`);
}
console.log(`\n400 for ${refused.length}, which do not fit GitHub's own types. For example:`);
for (const { name, issues } of refused.filter((it) => ["dependabot_alert", "label", "release"].includes(it.name))) {
  console.log(`  ${name}: $.${issues[0].path.join(".")}: ${issues[0].message}`);
}
