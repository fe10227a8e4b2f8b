import { InvalidValue, type Factory, type Fallback, type Pattern, type Variant, type With } from "typemold";

export class Money {
  private constructor(
    readonly cents: bigint,
    readonly currency: string,
  ) {}

  static parse(text: string & Pattern<"^\\d+\\.\\d{2} [A-Z]{3}$">): Factory<Money> {
    const [amount, currency] = text.split(" ");
    if (!["EUR", "USD"].includes(currency)) throw new InvalidValue(`we do not take ${currency}`);
    return new Money(BigInt(amount.replace(".", "")), currency);
  }

  toString(): string {
    return `${this.cents / 100n}.${String(this.cents % 100n).padStart(2, "0")} ${this.currency}`;
  }
}

export abstract class Payment {
  constructor(readonly amount: Money) {}

  static of(payment: (Card & Variant<"card">) | (Transfer & Variant<"transfer">)): Factory<Payment> {
    return payment;
  }

  abstract describe(): string;
}

export class Card extends Payment {
  constructor(
    amount: Money,
    readonly lastDigits: string,
  ) {
    super(amount);
  }

  describe(): string {
    return `${this.amount} by the card that ends in ${this.lastDigits}`;
  }
}

export class Transfer extends Payment {
  constructor(
    amount: Money,
    readonly bookedAt: Date,
  ) {
    super(amount);
  }

  describe(): string {
    return `${this.amount} by transfer on ${this.bookedAt.toISOString().slice(0, 10)}`;
  }
}

export type Invoice = {
  invoiceNo: number;
  /** The API may add a status at any time. */
  status: Fallback<"open" | "paid" | "other", "other">;
  payments: Payment[];
} & With<{ keys: "snake_case"; dates: "unix" }>;
