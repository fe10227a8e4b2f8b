// How a contender that only checks data takes part in a row that starts from text: as its users would.
import { createInterface } from "node:readline";
import { Readable } from "node:stream";

const decoder = new TextDecoder("utf-8", { fatal: true });

export function fromText(check, { form }) {
  if (form === "bytes") return (bytes) => check(JSON.parse(decoder.decode(bytes)));
  if (form !== "lines") return (text) => check(JSON.parse(text));
  return async (chunks) => {
    const records = [];
    for await (const line of createInterface({ input: Readable.from(chunks) })) records.push(check(JSON.parse(line)));
    return records;
  };
}
