import { issues, under, wrong } from "./issues.js";

// eslint-disable-next-line no-control-regex -- these are the characters that JSON escapes
const NEEDS_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/;

const quoted = (text) => (NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`);

function finite(number, key) {
  if (!Number.isFinite(number)) wrong("a finite number", number, key);
  return number;
}

function writeItem({ sku, title, quantity, unitPrice, discount, giftWrap }) {
  return (
    `{"sku":${quoted(sku)},"title":${quoted(title)},"quantity":${finite(quantity, "quantity")}` +
    `,"unitPrice":${finite(unitPrice, "unitPrice")}` +
    (discount === null ? ',"discount":null' : `,"discount":${finite(discount, "discount")}`) +
    (giftWrap === undefined ? "}" : giftWrap ? ',"giftWrap":true}' : ',"giftWrap":false}')
  );
}

export function writeOrder(order) {
  const { customer, shippingAddress: address, items, couponCode, note } = order;
  let text = `{"id":${quoted(order.id)},"status":"${order.status}","currency":"${order.currency}"`;
  text += `,"customer":{"id":${finite(customer.id, "id")},"fullName":${quoted(customer.fullName)}`;
  text += `,"email":${quoted(customer.email)}`;
  if (customer.phone !== undefined) text += `,"phone":${quoted(customer.phone)}`;
  let start = under(0, "customer");
  text += `},"shippingAddress":{"street":${quoted(address.street)},"city":${quoted(address.city)}`;
  text += `,"postalCode":${quoted(address.postalCode)}`;
  text += `,"region":${address.region === null ? "null" : quoted(address.region)}},"items":[`;
  for (let index = 0; index < items.length; index++) {
    if (index > 0) text += ",";
    text += writeItem(items[index]);
    if (issues.length !== start) start = under(start, "items", index);
  }
  text += `],"totalAmount":${finite(order.totalAmount, "totalAmount")}`;
  text += `,"couponCode":${couponCode === null ? "null" : quoted(couponCode)}`;
  return note === undefined ? `${text}}` : `${text},"note":${quoted(note)}}`;
}

function writeEvent(event) {
  switch (event.type) {
    case "visit":
      return (
        `{"type":"visit","at":${finite(event.at, "at")}` +
        `,"url":${quoted(event.url)},"referrer":${event.referrer === null ? "null" : quoted(event.referrer)}}`
      );
    case "click":
      return (
        `{"type":"click","at":${finite(event.at, "at")},"x":${finite(event.x, "x")}` +
        `,"y":${finite(event.y, "y")},"target":${quoted(event.target)}}`
      );
    case "scroll":
      return `{"type":"scroll","at":${finite(event.at, "at")},"offset":${finite(event.offset, "offset")}}`;
    case "search":
      return (
        `{"type":"search","at":${finite(event.at, "at")}` +
        `,"query":${quoted(event.query)},"hits":${finite(event.hits, "hits")}}`
      );
    case "signUp":
      return (
        `{"type":"signUp","at":${finite(event.at, "at")}` +
        `,"user":${quoted(event.user)},"newsletter":${event.newsletter}}`
      );
    case "logIn":
      return `{"type":"logIn","at":${finite(event.at, "at")},"user":${quoted(event.user)},"method":"${event.method}"}`;
    case "logOut":
      return `{"type":"logOut","at":${finite(event.at, "at")},"user":${quoted(event.user)}}`;
    case "add":
      return (
        `{"type":"add","at":${finite(event.at, "at")}` +
        `,"sku":${quoted(event.sku)},"quantity":${finite(event.quantity, "quantity")}}`
      );
    case "remove":
      return `{"type":"remove","at":${finite(event.at, "at")},"sku":${quoted(event.sku)}}`;
    case "purchase":
      return (
        `{"type":"purchase","at":${finite(event.at, "at")}` +
        `,"order":${quoted(event.order)},"amount":${finite(event.amount, "amount")}}`
      );
    case "refund":
      return (
        `{"type":"refund","at":${finite(event.at, "at")},"order":${quoted(event.order)}` +
        `,"amount":${finite(event.amount, "amount")},"reason":${quoted(event.reason)}}`
      );
    case "error":
      return (
        `{"type":"error","at":${finite(event.at, "at")}` + `,"message":${quoted(event.message)},"fatal":${event.fatal}}`
      );
    default:
      return wrong("a type of event", event.type, "type");
  }
}

export function writeEvents(events) {
  let text = "[";
  let start = 0;
  for (let index = 0; index < events.length; index++) {
    if (index > 0) text += ",";
    text += writeEvent(events[index]);
    if (issues.length !== start) start = under(start, index);
  }
  return `${text}]`;
}
