import { issues, under, wrong } from "./issues.js";

function mapEvent(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { type } = input;
  // `at` is read in each case, where V8 has seen one shape and not twelve.
  switch (type) {
    case "visit": {
      const { at, url, referrer } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof url !== "string") wrong("string", url, "url");
      if (referrer !== null && typeof referrer !== "string") wrong("string | null", referrer, "referrer");
      return { type, at, url, referrer };
    }
    case "click": {
      const { at, x, y, target } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (!Number.isFinite(x)) wrong("number", x, "x");
      if (!Number.isFinite(y)) wrong("number", y, "y");
      if (typeof target !== "string") wrong("string", target, "target");
      return { type, at, x, y, target };
    }
    case "scroll": {
      const { at, offset } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (!Number.isFinite(offset)) wrong("number", offset, "offset");
      return { type, at, offset };
    }
    case "search": {
      const { at, query, hits } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof query !== "string") wrong("string", query, "query");
      if (!Number.isFinite(hits)) wrong("number", hits, "hits");
      return { type, at, query, hits };
    }
    case "signUp": {
      const { at, user, newsletter } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof user !== "string") wrong("string", user, "user");
      if (typeof newsletter !== "boolean") wrong("boolean", newsletter, "newsletter");
      return { type, at, user, newsletter };
    }
    case "logIn": {
      const { at, user, method } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof user !== "string") wrong("string", user, "user");
      if (method !== "password" && method !== "passkey") wrong("password | passkey", method, "method");
      return { type, at, user, method };
    }
    case "logOut": {
      const { at, user } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof user !== "string") wrong("string", user, "user");
      return { type, at, user };
    }
    case "add": {
      const { at, sku, quantity } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof sku !== "string") wrong("string", sku, "sku");
      if (!Number.isFinite(quantity)) wrong("number", quantity, "quantity");
      return { type, at, sku, quantity };
    }
    case "remove": {
      const { at, sku } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof sku !== "string") wrong("string", sku, "sku");
      return { type, at, sku };
    }
    case "purchase": {
      const { at, order, amount } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof order !== "string") wrong("string", order, "order");
      if (!Number.isFinite(amount)) wrong("number", amount, "amount");
      return { type, at, order, amount };
    }
    case "refund": {
      const { at, order, amount, reason } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof order !== "string") wrong("string", order, "order");
      if (!Number.isFinite(amount)) wrong("number", amount, "amount");
      if (typeof reason !== "string") wrong("string", reason, "reason");
      return { type, at, order, amount, reason };
    }
    case "error": {
      const { at, message, fatal } = input;
      if (!Number.isFinite(at)) wrong("number", at, "at");
      if (typeof message !== "string") wrong("string", message, "message");
      if (typeof fatal !== "boolean") wrong("boolean", fatal, "fatal");
      return { type, at, message, fatal };
    }
    default:
      return wrong("a type of event", type, "type");
  }
}

export function mapEvents(input) {
  if (!Array.isArray(input)) return wrong("an array", input);
  const list = new Array(input.length);
  let start = issues.length;
  for (let index = 0; index < input.length; index++) {
    list[index] = mapEvent(input[index]);
    if (issues.length !== start) start = under(start, index);
  }
  return list;
}
