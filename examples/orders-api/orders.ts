import type { Default, Format, InputOnly, Int32, Max, MaxLength, Min, NonEmpty, OutputOnly, Pattern } from "typemold";

/** As printed on the product, such as `TEA-042`. */
export type Sku = string & Pattern<"^[A-Z]{3}-\\d{3}$">;

/** How far an order has come. */
export type Status = "open" | "paid" | "shipped";

export interface Line {
  sku: Sku;
  count: Int32 & Min<1> & Max<99>;
}

export type Payment = { method: "card"; token: InputOnly<string> } | { method: "invoice"; reference: string | null };

/** What a customer has asked for. */
export interface Order {
  id?: OutputOnly<Int32 & Min<1>>;
  /** Where the receipt goes. */
  email: string & Format<"email">;
  due: Date;
  status: Default<Status, "open">;
  lines: NonEmpty<Line[]>;
  payment: Payment;
  note?: string & MaxLength<200>;
}

export interface Search {
  status?: Status;
  /** Leaves out what is due earlier. */
  since?: Date;
  limit: Default<Int32 & Min<1> & Max<100>, 20>;
}
