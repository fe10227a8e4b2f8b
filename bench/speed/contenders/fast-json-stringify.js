import serializerFor from "fast-json-stringify";
import { eventsSchema, orderSchema } from "./json-schemas.js";

export const stringifyOrder = serializerFor(orderSchema);
export const stringifyEvents = serializerFor(eventsSchema);
