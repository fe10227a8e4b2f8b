// The same exports as typemold/index.ts. Each schema is compiled, where zod can compile it.
import * as z from "zod";
import { orderShape } from "../speed/contenders/shapes.js";

const string = z.string();
const number = z.number();
const { object, array, optional, nullable } = z;
const words = { string, number, boolean: z.boolean(), object, array, optional, nullable, oneOf: (...it) => z.enum(it) };
const withItems = (item) => z.object({ id: string, items: z.array(z.object(item)) });

/** Made on first use, so that the first call pays for its own schema only. */
function lazily(make) {
  let made;
  return () => (made ??= make());
}

export const order = lazily(() => z.compile(orderShape(words), { strict: true }));
const lines = lazily(() => withItems({ sku: string.refine(async (sku) => sku !== ""), quantity: number }));
const form = lazily(() => z.compile(withItems({ sku: string, title: string, quantity: z.coerce.number() })));
const added = () => z.date().transform((date) => date.toISOString());
const dated = lazily(() => z.compile(withItems({ sku: string, quantity: number, added: added() })));

export const mapOrder = (input) => order().parse(input);
export const issuesOf = (input) => order().safeParse(input).error?.issues ?? [];
export const parseOrder = (text) => order().parse(JSON.parse(text));
export const mapOrderAsync = (input) => order().parseAsync(input);
export const mapLinesAsync = (input) => lines().parseAsync(input);
export const mapForm = (input) => form().parse(input);
export const serializeDated = (value) => dated().parse(value);
