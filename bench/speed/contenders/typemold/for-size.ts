// Calls with no reader of their own, which always go through `JSON.parse`.
import { parse, tryParse } from "typemold";
import type { Order } from "../../../types/order.js";

const SMALL = { optimize: "size" } as const;

export const parseProse = (text: string) => parse<{ paragraphs: string[] }>(text, SMALL);
export const parseDoubles = (text: string) => parse<number[]>(text, SMALL);
export const parseUnknown = (text: string) => parse<{ id: number; data: unknown }>(text, SMALL);
export const parseInvalid = (text: string) => tryParse<Order>(text, SMALL);
