import { parse, stringify } from "typemold";
import type { Order } from "../../types/order.js";

export const read = (body: Uint8Array) => parse<Order>(body);
export const write = (order: Order) => stringify<Order>(order);
