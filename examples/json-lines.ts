// Cleans a JSON Lines file of any size in flat memory: npm start -- json-lines readings.jsonl
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { mapEach, stringifyEach, type Min } from "typemold";
import { fromJsonLines } from "typemold/sources";

interface Reading {
  sensorId: string;
  takenAt: Date;
  kelvin: number & Min<0>;
}

const SAMPLE = `{"sensor_id":"a","taken_at":1751270400,"kelvin":291.5,"debug":"dropped"}
{"sensor_id":"b","taken_at":1751270460,"kelvin":-3}

{"sensor_id":"c",}
{"sensor_id":"d","taken_at":1751270520,"kelvin":288}`;

async function* readings(): AsyncIterable<Reading> {
  const lines = fromJsonLines(process.argv[2] ? createReadStream(process.argv[2]) : SAMPLE);
  for await (const result of mapEach<Reading>(lines, { keys: "snake_case", dates: "unix" })) {
    if (result.ok) yield result.value;
    else for (const { path, message } of result.issues) console.error(`skipped record ${path.join(".")}: ${message}`);
  }
}

await pipeline(stringifyEach<Reading>(readings(), { lines: true }), process.stdout);
