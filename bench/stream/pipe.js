// Sends JSON Lines through the compiled pipeline, checks how it behaves, and prints the figures as JSON.
// Usage: node pipe.js <compiled module> <records>
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { pathToFileURL } from "node:url";
import { generate, order } from "../support/inputs.js";

const CHUNK_BYTES = 65_536;
const STALL_EVERY_BYTES = 50_000_000;
const STALL_MILLISECONDS = 50;
/** Room for the buffers of the two streams. A pipeline that ignored a stall would be megabytes ahead after one. */
const MOST_BYTES_AHEAD = 8 * CHUNK_BYTES;

const { rewrite } = await import(pathToFileURL(process.argv[2]));
const records = Number(process.argv[3]);
const lines = generate(() => `${JSON.stringify(order(1))}\n`, 1000);

/** Chunks of a fixed size, which end in the middle of a line as a file's do. */
function openSource() {
  const read = { bytes: 0, hash: createHash("sha1") };
  function* chunks() {
    const block = Buffer.from(lines.join(""));
    for (let left = records; left > 0; left -= lines.length) {
      const bytes = left >= lines.length ? block : Buffer.from(lines.slice(0, left).join(""));
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        const chunk = bytes.subarray(start, start + CHUNK_BYTES);
        read.bytes += chunk.length;
        read.hash.update(chunk);
        yield chunk;
      }
    }
  }
  return { read, source: Readable.from(chunks(), { objectMode: false }) };
}

async function pipeAll() {
  const { read, source } = openSource();
  const written = { bytes: 0, hash: createHash("sha1") };
  let mostBytesAhead = 0;
  let mostHeapBytes = 0;
  let nextStall = 0;
  const slowReader = new Writable({
    write(chunk, _, done) {
      mostBytesAhead = Math.max(mostBytesAhead, read.bytes - written.bytes);
      written.bytes += chunk.length;
      written.hash.update(chunk);
      if (written.bytes < nextStall) return done();
      nextStall += STALL_EVERY_BYTES;
      mostHeapBytes = Math.max(mostHeapBytes, process.memoryUsage().heapUsed);
      setTimeout(done, STALL_MILLISECONDS);
    },
  });
  const start = performance.now();
  await pipeline(rewrite(source), slowReader);
  const seconds = (performance.now() - start) / 1000;

  assert.equal(written.hash.digest("hex"), read.hash.digest("hex"), "The output differs from the input");
  assert.ok(mostBytesAhead <= MOST_BYTES_AHEAD, `The source ran ${mostBytesAhead} bytes ahead of the reader`);
  return { bytes: read.bytes, seconds, mostBytesAhead, mostHeapBytes };
}

async function leaveEarly() {
  const { read, source } = openSource();
  for await (const text of rewrite(source)) if (text.includes("\n")) break;
  assert.ok(source.destroyed, "The source is still open after an early exit");
  assert.ok(read.bytes <= MOST_BYTES_AHEAD, `An early exit read ${read.bytes} bytes`);
  return { bytesBeforeEarlyExit: read.bytes };
}

const figures = { records, ...(await pipeAll()), ...(await leaveEarly()) };
console.log(JSON.stringify({ ...figures, mostResidentBytes: process.resourceUsage().maxRSS * 1024 }));
