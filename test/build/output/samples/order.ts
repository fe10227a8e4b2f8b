import { map, type Int, type Min } from "typemold";

class Customer {
  constructor(
    readonly name: string,
    readonly since: Date,
  ) {}
}

interface Order {
  id: `ord_${number}`;
  customer: Customer;
  items: { sku: string; quantity: Int & Min<1>; note?: string }[];
  payment: { method: "card"; last4: string } | { method: "cash" };
  coupon: string | null;
}

const order = map<Order>({
  id: "ord_1",
  customer: { name: "Ada", since: "2020-01-01" },
  items: [{ sku: "a", quantity: 1 }],
  payment: { method: "card", last4: "4242" },
  coupon: null,
});
const { customer, payment, items } = order;
console.log(customer.constructor.name, customer.since.getUTCFullYear(), payment.method, items.length);
