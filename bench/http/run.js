// Requests a second on loopback: parse an order, and answer with it. Usage: npm run bench -- http [--rounds 60] [--save]
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { httpTable } from "../report/tables.js";
import { fail } from "../support/command-line.js";
import { onCore, pinSelf } from "../support/cores.js";
import { generate, order } from "../support/inputs.js";
import { buildWithTypemold, installPeers } from "../support/project.js";
import { machine, nameForNode, saveResults } from "../support/results.js";
import { median, rounded } from "../support/statistics.js";
import { load, openConnection, requestOf } from "./client.js";
import { SERVERS } from "./servers.js";

const CONNECTIONS = 16;
const WARM_UP = { milliseconds: 3000, mostRequests: 15_000 };
const SLICE = { milliseconds: 50, mostRequests: 20_000 };

const { values: settings } = parseArgs({
  options: { rounds: { type: "string", default: "60" }, save: { type: "boolean" } },
});
const rounds = Number(settings.rounds);
if (!Number.isInteger(rounds) || rounds < 1) fail("--rounds takes a whole number above 0.");

async function start(server, index) {
  const child = fork(join(import.meta.dirname, "serve.js"), [String(index)], onCore(0));
  const port = await new Promise((resolve, reject) => {
    child.once("message", resolve).on("exit", () => reject(new Error(`${server.framework} did not start`)));
  });
  const connections = await Promise.all(Array.from({ length: CONNECTIONS }, () => openConnection(port)));
  const stop = () => {
    for (const connection of connections) connection.close();
    child.kill();
  };
  async function microsecondsUsed() {
    child.send("usage");
    const [{ user, system }] = await once(child, "message");
    return user + system;
  }
  return { ...server, connections, microsecondsUsed, stop, samples: [] };
}

async function sample({ connections, microsecondsUsed }, requests) {
  const before = await microsecondsUsed();
  const { sent, seconds } = await load(connections, requests, SLICE);
  return { rate: sent / seconds, cost: ((await microsecondsUsed()) - before) / sent };
}

/** After the timing, since bad input would change how V8 optimises the server. */
async function verify({ framework, library, checksNothing, connections: [connection] }, orders) {
  const name = `${framework} with ${library}`;
  for (const sent of orders) {
    const { body } = await connection.send(requestOf(JSON.stringify(sent)));
    assert.deepEqual(JSON.parse(body), sent, `${name} answers with another order`);
  }
  const { status } = await connection.send(requestOf(JSON.stringify({ ...orders[0], status: "lost" })));
  assert.equal(status, checksNothing ? 200 : 400, `${name} answers ${status} to a bad order`);
}

installPeers();
buildWithTypemold(join(import.meta.dirname, "typemold/tsconfig.json"));
const orders = generate(() => order());
const requests = orders.map((sent) => requestOf(JSON.stringify(sent)));

const running = await Promise.all(SERVERS.map(start));
try {
  pinSelf(1);
  for (const { connections } of running) await load(connections, requests, WARM_UP);
  for (let round = 0; round < rounds; round++) {
    for (const server of round % 2 === 0 ? running : running.toReversed())
      server.samples.push(await sample(server, requests));
  }
  for (const server of running) await verify(server, orders);
} finally {
  for (const { stop } of running) stop();
}

const rows = running.map(({ framework, library, samples }) => ({
  framework,
  library,
  requestsPerSecond: Math.round(median(samples.map(({ rate }) => rate))),
  serverMicroseconds: rounded(median(samples.map(({ cost }) => cost)), 1),
}));
const results = { rounds, connections: CONNECTIONS, rows };
console.log(httpTable([{ machine: machine(), ...results }]));
if (settings.save) await saveResults(nameForNode("http"), results);
