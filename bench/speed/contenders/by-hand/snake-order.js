import { issues, under, wrong } from "./issues.js";

function mapCustomer(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { id, full_name: fullName, email, phone } = input;
  if (!Number.isFinite(id)) wrong("number", id, "id");
  if (typeof fullName !== "string") wrong("string", fullName, "full_name");
  if (typeof email !== "string") wrong("string", email, "email");
  if (phone !== undefined && typeof phone !== "string") wrong("string", phone, "phone");
  return phone === undefined ? { id, fullName, email } : { id, fullName, email, phone };
}

function mapAddress(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { street, city, postal_code: postalCode, region } = input;
  if (typeof street !== "string") wrong("string", street, "street");
  if (typeof city !== "string") wrong("string", city, "city");
  if (typeof postalCode !== "string") wrong("string", postalCode, "postal_code");
  if (region !== null && typeof region !== "string") wrong("string | null", region, "region");
  return { street, city, postalCode, region };
}

function mapItem(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { sku, title, quantity, unit_price: unitPrice, discount, gift_wrap: giftWrap } = input;
  if (typeof sku !== "string") wrong("string", sku, "sku");
  if (typeof title !== "string") wrong("string", title, "title");
  if (!Number.isFinite(quantity)) wrong("number", quantity, "quantity");
  if (!Number.isFinite(unitPrice)) wrong("number", unitPrice, "unit_price");
  if (discount !== null && !Number.isFinite(discount)) wrong("number | null", discount, "discount");
  if (giftWrap !== undefined && typeof giftWrap !== "boolean") wrong("boolean", giftWrap, "gift_wrap");
  return giftWrap === undefined
    ? { sku, title, quantity, unitPrice, discount }
    : { sku, title, quantity, unitPrice, discount, giftWrap };
}

function mapItems(input) {
  if (!Array.isArray(input)) return wrong("an array", input);
  const list = new Array(input.length);
  let start = issues.length;
  for (let index = 0; index < input.length; index++) {
    list[index] = mapItem(input[index]);
    if (issues.length !== start) start = under(start, index);
  }
  return list;
}

export function mapSnakeOrder(input) {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return wrong("an object", input);
  const { id, status, currency, total_amount: totalAmount, coupon_code: couponCode, note } = input;
  if (typeof id !== "string") wrong("string", id, "id");
  if (status !== "pending" && status !== "paid" && status !== "shipped" && status !== "cancelled")
    wrong("pending | paid | shipped | cancelled", status, "status");
  if (currency !== "EUR" && currency !== "USD" && currency !== "GBP") wrong("EUR | USD | GBP", currency, "currency");
  let start = issues.length;
  const customer = mapCustomer(input.customer);
  if (issues.length !== start) start = under(start, "customer");
  const shippingAddress = mapAddress(input.shipping_address);
  if (issues.length !== start) start = under(start, "shipping_address");
  const items = mapItems(input.items);
  if (issues.length !== start) under(start, "items");
  if (!Number.isFinite(totalAmount)) wrong("number", totalAmount, "total_amount");
  if (couponCode !== null && typeof couponCode !== "string") wrong("string | null", couponCode, "coupon_code");
  if (note !== undefined && typeof note !== "string") wrong("string", note, "note");
  return note === undefined
    ? { id, status, currency, customer, shippingAddress, items, totalAmount, couponCode }
    : { id, status, currency, customer, shippingAddress, items, totalAmount, couponCode, note };
}
