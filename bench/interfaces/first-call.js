// node first-call.js <module> <items>: prints the CPU microseconds of the import, and of the first call after it.
import { order } from "../support/inputs.js";

const [module, items] = process.argv.slice(2);
const input = order(Number(items));
const cpuTime = () => Object.values(process.cpuUsage()).reduce((sum, part) => sum + part);

const start = cpuTime();
const { mapOrder } = await import(module);
const imported = cpuTime();
mapOrder(input);
console.log(JSON.stringify([imported - start, cpuTime() - imported]));
