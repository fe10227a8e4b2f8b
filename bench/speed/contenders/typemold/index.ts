import { is, map, parse, stringify, tryMap } from "typemold";
import type { Format, Int, Max, MaxLength, Min, MinLength, Pattern } from "typemold";
import type { ShopEvent } from "../../../types/events.js";
import type { Order } from "../../../types/order.js";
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
export const parseOrder = (text: string) => parse<Order>(text);
