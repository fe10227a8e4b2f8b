import { map, mapAsync, mapper, schema, serialize, tryMap, writer, type Check } from "typemold";
import type { Order } from "../../types/order.js";

interface Lines {
  id: string;
  items: { sku: string & Check<typeof isStocked>; quantity: number }[];
}

interface Form {
  id: string;
  items: { sku: string; title: string; quantity: number }[];
}

interface Dated {
  id: string;
  items: { sku: string; quantity: number; added: Date }[];
}

export async function isStocked(sku: string) {
  return sku !== "";
}

const orders = mapper<Order>();
const quickOrders = mapper<Order>({ optimize: "speed" });

export const orderSchema = schema<Order>();
export const orderWriter = writer<Order>();
export const mapOrder = (input: unknown) => map<Order>(input);
export const issuesOf = (input: unknown) => {
  const result = tryMap<Order>(input);
  return result.ok ? [] : result.issues;
};
export const parseOrder = (text: string) => orders.parse(text);
export const parseOrderQuickly = (text: string) => quickOrders.parse(text);
export const mapOrderAsync = (input: unknown) => mapAsync<Order>(input);
export const mapLinesAsync = (input: unknown) => mapAsync<Lines>(input);
export const mapForm = (input: unknown) => map<Form>(input, { coerce: true });
export const serializeDated = (value: Dated) => serialize<Dated>(value);
