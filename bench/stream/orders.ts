import { mapEach, stringifyEach } from "typemold";
import { fromJsonLines } from "typemold/sources";
import type { Order } from "./order.js";

async function* ordersIn(source: AsyncIterable<Uint8Array>): AsyncIterable<Order> {
  for await (const result of mapEach<Order>(fromJsonLines(source))) {
    if (!result.ok) throw new Error(JSON.stringify(result.issues));
    yield result.value;
  }
}

export const rewrite = (source: AsyncIterable<Uint8Array>) => stringifyEach<Order>(ordersIn(source), { lines: true });
