// The benchmark's types, for the peers that take a schema. Each peer passes in its own words for the parts.
export const smallShape = ({ object, string, number, boolean }) =>
  object({
    id: number,
    score: number,
    balance: number,
    name: string,
    bio: string,
    active: boolean,
    limits: object({ plan: string, seats: number, trial: boolean }),
  });

export const orderShape = ({ object, array, oneOf, optional, nullable, string, number, boolean }) =>
  object({
    id: string,
    status: oneOf("pending", "paid", "shipped", "cancelled"),
    currency: oneOf("EUR", "USD", "GBP"),
    customer: object({ id: number, fullName: string, email: string, phone: optional(string) }),
    shippingAddress: object({ street: string, city: string, postalCode: string, region: nullable(string) }),
    items: array(
      object({
        sku: string,
        title: string,
        quantity: number,
        unitPrice: number,
        discount: nullable(number),
        giftWrap: optional(boolean),
      }),
    ),
    totalAmount: number,
    couponCode: nullable(string),
    note: optional(string),
  });

export function eventsShape({ object, array, union, literal, oneOf, nullable, string, number, boolean }) {
  const event = (type, fields) => object({ type: literal(type), at: number, ...fields });
  return array(
    union([
      event("visit", { url: string, referrer: nullable(string) }),
      event("click", { x: number, y: number, target: string }),
      event("scroll", { offset: number }),
      event("search", { query: string, hits: number }),
      event("signUp", { user: string, newsletter: boolean }),
      event("logIn", { user: string, method: oneOf("password", "passkey") }),
      event("logOut", { user: string }),
      event("add", { sku: string, quantity: number }),
      event("remove", { sku: string }),
      event("purchase", { order: string, amount: number }),
      event("refund", { order: string, amount: number, reason: string }),
      event("error", { message: string, fatal: boolean }),
    ]),
  );
}

/** `renamed` takes an object's schema, and a function that gives the object its camelCase keys. */
export function snakeOrderShape({ object, array, oneOf, optional, nullable, string, number, boolean }, renamed) {
  const customer = renamed(
    object({ id: number, full_name: string, email: string, phone: optional(string) }),
    (wire) => ({
      id: wire.id,
      fullName: wire.full_name,
      email: wire.email,
      phone: wire.phone,
    }),
  );
  const address = renamed(
    object({ street: string, city: string, postal_code: string, region: nullable(string) }),
    (wire) => ({
      street: wire.street,
      city: wire.city,
      postalCode: wire.postal_code,
      region: wire.region,
    }),
  );
  const item = renamed(
    object({
      sku: string,
      title: string,
      quantity: number,
      unit_price: number,
      discount: nullable(number),
      gift_wrap: optional(boolean),
    }),
    (wire) => ({
      sku: wire.sku,
      title: wire.title,
      quantity: wire.quantity,
      unitPrice: wire.unit_price,
      discount: wire.discount,
      giftWrap: wire.gift_wrap,
    }),
  );
  return renamed(
    object({
      id: string,
      status: oneOf("pending", "paid", "shipped", "cancelled"),
      currency: oneOf("EUR", "USD", "GBP"),
      customer,
      shipping_address: address,
      items: array(item),
      total_amount: number,
      coupon_code: nullable(string),
      note: optional(string),
    }),
    (wire) => ({
      id: wire.id,
      status: wire.status,
      currency: wire.currency,
      customer: wire.customer,
      shippingAddress: wire.shipping_address,
      items: wire.items,
      totalAmount: wire.total_amount,
      couponCode: wire.coupon_code,
      note: wire.note,
    }),
  );
}

export const pullRequestShape = ({ object, oneOf, string, number, boolean }) =>
  object({
    action: string,
    number,
    pull_request: object({
      id: number,
      title: string,
      state: oneOf("open", "closed"),
      user: object({ login: string }),
      head: object({ sha: string }),
    }),
    repository: object({ full_name: string, private: boolean }),
    sender: object({ login: string }),
  });
