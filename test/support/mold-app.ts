/** An application for `typemold generate`, which imports outputs that do not exist yet. */
export const APP = {
  "src/money.mold.ts": `#!/usr/bin/env node
// @ts-check
import { map } from "typemold"

/** Größe 💶 */
export class Money {
  readonly cents: number
  constructor(cents: number) {
    this.cents = cents
    map<number>(cents)
    if (cents < 0) map<never[]>([cents])
  }
}
export default function (input: unknown) {
  return map<Money>(input)
}
`,
  "src/order.ts": `import type { Money } from "./money.gen.js";
export interface Order {
  /**
   * What it costs,
   * with tax.
   */
  total: Money;
  placed?: Date;
  state: "open" | "closed" | 0;
}
`,
  "src/api.mold.ts": `import { map, type MapperFor } from "typemold";
export function page<T>(input: unknown, _mapper?: MapperFor<T>) {
  return map<{ items: T[] }>(input);
}
export class Client<T> {
  readonly mapper: MapperFor<T> | undefined;
  constructor(mapper?: MapperFor<T>) {
    this.mapper = mapper;
  }
}
`,
  "src/orders.mold.ts": `import * as typemold from "typemold";
import { is, jsonSchema, map, mapper, stringify, tryMap } from "typemold";
import { Client, page } from "./api.mold.js";
import type { Order } from "./order.js";
export { default as readMoney } from "./money.mold.js";
export const notAnImport = "./api.mold.js";
export const later = () => import("./money.mold.js");
export const orders = mapper<Order>();
export const described = mapper<{ id: number }>({ jsonSchema: true });
export const orderSchema = jsonSchema<Order>();
export const inferred = (input: unknown): Order => map(input);
export const tryOrder = (input: unknown) => typemold["tryMap"]<Order>(input);
export const narrow = (input: unknown) => (is<string[]>(input) ? input : undefined);
export const copy = (input: unknown) => stringify(typemold.map<Order>(input));
export const pageOfOrders = (input: unknown) => page<Order>(input);
export const client = new Client<Date>;
export function local(input: unknown) {
  class Point {
    x = 0;
  }
  const result = tryMap<Point>(input);
  return result.ok && result.value instanceof Point ? result.value.x : undefined;
}
`,
  "src/main.ts": `import type { DescribedMapper, Mapper, Result } from "typemold";
import type { Client } from "./api.gen.js";
import { Money } from "./money.gen.js";
import type { Order } from "./order.js";
import * as gen from "./orders.gen.js";
declare const console: { log(...values: unknown[]): void };

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Holds<T extends true[]> = T;
export type Types = Holds<[
  Same<typeof gen.orders, Mapper<Order>>,
  Same<typeof gen.described, DescribedMapper<{ id: number }>>,
  Same<typeof gen.client, Client<Date>>,
  Same<ReturnType<typeof gen.readMoney>, Money>,
  Same<ReturnType<typeof gen.tryOrder>, Result<Order>>,
  Same<ReturnType<typeof gen.narrow>, string[] | undefined>,
  Same<ReturnType<typeof gen.copy>, string>,
  Same<ReturnType<typeof gen.pageOfOrders>, { items: Order[] }>,
  Same<ReturnType<typeof gen.local>, number | undefined>,
]>;

const order = { total: { cents: 5 }, state: "open", extra: 1 };
const made = [gen.orders.map(order), gen.inferred(order), ...gen.pageOfOrders({ items: [order] }).items];
console.log([...made.map(({ total }) => total), gen.readMoney({ cents: 1 })].every((it) => it instanceof Money));
console.log((await gen.later()).Money === Money, gen.notAnImport);
console.log(gen.copy(order), gen.tryOrder({}).ok, gen.narrow([1]), gen.local({ x: 3 }));
console.log(gen.client.mapper?.map("2025-01-01").getUTCFullYear(), JSON.stringify(gen.orderSchema).includes("with tax"));
`,
};

export const PRINTED = `true
true ./api.mold.js
{"total":{"cents":5},"state":"open"} false undefined 3
2025 true
`;

export const STRICTEST = {
  declaration: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
};
