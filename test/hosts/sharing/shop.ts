import type { Files } from "../support/project.js";

/** Twenty types that hold each other, with classes, an enum, constraints, a union and recursion. */
const MODEL = `import type { Format, Int, Max, MaxLength, Min, Pattern } from "typemold";
export enum Currency { Euro = "EUR", Dollar = "USD", Pound = "GBP" }
export class Money { constructor(readonly cents: Int, readonly currency: Currency) {} }
export class Address {
  constructor(readonly street: string, readonly city: string, readonly postcode: string, readonly region?: string) {}
}
export interface Contact { email: string & Format<"email">; phone?: string; language: "de" | "en" | "fr" }
export interface Customer { id: Int; name: string & MaxLength<80>; contact: Contact; addresses: Address[]; since: Date }
export interface Category { slug: string & Pattern<"^[a-z-]+$">; title: string; children: Category[] }
export interface Image { path: string; width: Int; height: Int; caption: string | null }
export interface Supplier { id: Int; company: string; contact: Contact; address: Address; terms?: string }
export interface Product { sku: string; title: string; price: Money; images: Image[]; supplier: Supplier; tags: string[] }
export interface Review { product: Product; author: Customer; stars: Int & Min<1> & Max<5>; text?: string }
export interface Discount { code: string; amount: Money; until: Date | null }
export interface Line { product: Product; quantity: Int & Min<1>; discount?: Discount; isGift: boolean }
export interface Cart { owner: Customer | null; lines: Line[]; updated: Date }
export type Payment =
  | { method: "card"; last4: string; amount: Money }
  | { method: "transfer"; iban: string; amount: Money }
  | { method: "voucher"; discount: Discount };
export interface Shipment { carrier: string; tracking: string | null; to: Address; lines: Line[]; sent?: Date }
export interface Order { id: string; customer: Customer; lines: Line[]; payments: Payment[]; shipments: Shipment[] }
export interface Invoice { number: Int; order: Order; net: Money; tax: Money; due: Date }
export interface Refund { invoice: Invoice; lines: Line[]; payment: Payment; reason: string }
export interface Warehouse { name: string; address: Address; stock: Record<string, Int>; suppliers: Supplier[] }
export interface Ticket { customer: Customer; order?: Order; subject: string; state: "open" | "waiting" | "closed" }
export interface Shop {
  categories: Category[]; reviews: Review[]; carts: Cart[]; refunds: Refund[]; warehouses: Warehouse[]; tickets: Ticket[];
}
`;

const TYPES = Array.from(MODEL.matchAll(/^export (?:class|interface|type) (\w+)/gm), ([, name]) => name as string);

/** What each of twenty files does. */
const CALLS = {
  same: TYPES.map(() => "tryMap<model.Shop>(input)"),
  different: TYPES.map((type) => `tryMap<model.${type}>(input)`),
  mixed: TYPES.map((type, i) => {
    const calls = [`tryMap<model.${type}>(input)`, `tryMap<model.${type}[]>(input)`, `is<model.${type}>(input)`];
    return [...calls, `tryParse<model.${type}>(String(input))`][i % 4] as string;
  }),
};

export type Usage = keyof typeof CALLS;
export const USAGES = Object.keys(CALLS) as Usage[];

function program(folder: string, files: readonly (readonly string[])[]): Files {
  const caller = (calls: readonly string[]) => `import { is, tryMap, tryParse } from "typemold";
import type * as model from "../model.js";
export const read = (input: unknown) => [${calls.join(", ")}];
`;
  return {
    ...Object.fromEntries(files.map((calls, i) => [`src/${folder}/file${i}.ts`, caller(calls)])),
    [`src/${folder}/main.ts`]: `${files.map((_, i) => `import { read as read${i} } from "./file${i}.js";`).join("\n")}
console.log(JSON.stringify([${files.map((_, i) => `...read${i}({ cents: 1, currency: "EUR" })`).join(", ")}]));
`,
  };
}

/** For each usage, `<usage>-20/main.ts` has its calls in twenty files, and `<usage>-1/main.ts` each call once in one. */
export const SHOP: Files = Object.assign(
  { "src/model.ts": MODEL },
  ...Object.entries(CALLS).flatMap(([usage, calls]) => [
    program(`${usage}-1`, [[...new Set(calls)]]),
    program(
      `${usage}-20`,
      calls.map((call) => [call]),
    ),
  ]),
);
