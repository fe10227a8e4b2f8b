import { createServer } from "node:http";
import { MappingError } from "typemold";
import { listen } from "../loopback.js";
import { ApiClient } from "./client.js";
import type { Invoice } from "./domain.js";

const card = { type: "card", amount: "12.50 EUR", last_digits: "4242" };
const transfer = { type: "transfer", amount: "100.00 USD", booked_at: 1751270400 };
const ANSWERS: Record<string, object> = {
  "/invoices": { total: 1, items: [{ invoice_no: 1, status: "disputed", payments: [card, transfer] }] },
  "/invoices/2": { invoice_no: 2, status: "open", payments: [{ ...card, amount: "1.00 XXX" }, { type: "cheque" }] },
};

const server = createServer((request, response) => response.end(JSON.stringify(ANSWERS[request.url ?? ""])));
const api = new ApiClient(await listen(server));

for (const { invoiceNo, status, payments } of await api.list<Invoice>("/invoices")) {
  console.log(`Invoice ${invoiceNo} (${status})`);
  for (const payment of payments) console.log(`  ${payment.describe()}`);
}

try {
  await api.get<Invoice>("/invoices/2");
} catch (error) {
  if (!(error instanceof MappingError)) throw error;
  console.log(`Invoice 2 was refused:\n${error.message}`);
}
server.close();
