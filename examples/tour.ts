import { InvalidValue, map, tryMap } from "typemold";

class Email {
  constructor(readonly address: string) {
    if (!address.includes("@")) throw new InvalidValue("an address needs an @");
  }
}

class Order {
  constructor(
    readonly id: `ord_${number}`,
    readonly placedAt: Date,
    readonly buyer: Email,
    readonly payment: { method: "card"; last4: string } | { method: "cash" },
  ) {}
}

interface Page<T> {
  items: T[];
  next?: URL;
}

const good = { id: "ord_17", placedAt: "2025-06-30T08:00:00Z", buyer: "ada@example.org", payment: { method: "cash" } };
console.log(map<Page<Order>>({ items: [good] }).items[0]);

const bad = { id: "17", placedAt: "2025-06-31", buyer: "ada", payment: { method: "cheque" } };
const result = tryMap<Page<Order>>({ items: [good, bad] });
if (!result.ok) for (const { path, message } of result.issues) console.log(`${path.join(".")}: ${message}`);
