import type { Currency } from "./currency";

export interface Item {
  name: string;
  quantity: number;
  price: { cents: number; currency: Currency };
}

export class Order {
  constructor(
    readonly id: `A-${number}`,
    readonly placedAt: Date,
    readonly items: [Item, ...Item[]],
  ) {}

  summary(): string {
    const cents = this.items.reduce((sum, item) => sum + item.quantity * item.price.cents, 0);
    const total = `${(cents / 100).toFixed(2)} ${this.items[0].price.currency}`;
    return `Order ${this.id} of ${this.placedAt.toISOString().slice(0, 10)}: ${this.items.length} items, ${total}`;
  }
}
