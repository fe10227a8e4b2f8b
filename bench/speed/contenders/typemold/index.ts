import { is, map, mapEach, parse, stringify, tryMap, tryParse } from "typemold";
import type { Format, Int, Max, MaxLength, Min, MinLength, Pattern } from "typemold";
import { fromJsonLines } from "typemold/sources";
import type { ShopEvent } from "../../../types/events.js";
import type { Order } from "../../../types/order.js";
import type { PullRequestEvent } from "../../../types/pull-request.js";
import type { Small } from "../../../types/small.js";
import type { Tree } from "../../../types/tree.js";
import type { Trip } from "../../../types/trip.js";

interface Account {
  id: string & Format<"uuid">;
  email: string & Format<"email">;
  address: string & Format<"ipv4">;
  created: string & Format<"date-time">;
  handle: string & Pattern<"^[a-z0-9_]+$">;
  name: string & MinLength<1> & MaxLength<80>;
  age: Int & Min<18> & Max<150>;
  rating: number & Min<0> & Max<5>;
  tags: (string & MinLength<1>)[] & MaxLength<8>;
}

export const small = (input: unknown) => map<Small>(input);
export const smallStrict = (input: unknown) => map<Small>(input, { unknownKeys: "reject" });
export const smallIs = (input: unknown) => is<Small>(input);
export const order = (input: unknown) => map<Order>(input);
export const events = (input: unknown) => map<ShopEvent[]>(input);
export const tree = (input: unknown) => map<Tree>(input);
export const classes = (input: unknown) => map<Trip>(input);
export const orderFaults = (input: unknown) => tryMap<Order>(input);
export const constraints = (input: unknown) => map<Account>(input);
export const snakeCase = (input: unknown) => map<Order>(input, { keys: "snake_case" });
export const stringifyOrder = (value: Order) => stringify<Order>(value);
export const stringifyEvents = (value: ShopEvent[]) => stringify<ShopEvent[]>(value);

type Text = string | Uint8Array;

export const parseOrder = (text: Text) => parse<Order>(text);
export const parseEvents = (text: Text) => parse<ShopEvent[]>(text);
export const parseClasses = (text: Text) => parse<Trip>(text);
export const parseConstraints = (text: Text) => parse<Account>(text);
export const parseSnakeCase = (text: Text) => parse<Order>(text, { keys: "snake_case" });
export const parsePullRequest = (text: Text) => parse<PullRequestEvent>(text);
export const parseProse = (text: Text) => parse<{ paragraphs: string[] }>(text);
export const parseDoubles = (text: Text) => parse<number[]>(text);
export const parseUnknown = (text: Text) => parse<{ id: number; data: unknown }>(text);
export const parseInvalid = (text: Text) => tryParse<Order>(text);

export async function parseLines(chunks: Uint8Array[]) {
  const records = [];
  for await (const result of mapEach<Order>(fromJsonLines(chunks))) records.push(result.ok && result.value);
  return records;
}
