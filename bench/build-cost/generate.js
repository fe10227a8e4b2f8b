import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const FILES_PER_FEATURE = 10;

const SHARED = `export interface Audit { createdAt: Date; updatedAt?: Date; version: number }
export interface Page<T> { items: T[]; total: number; next: string | null }
export class Money {
  constructor(readonly cents: number, readonly currency: "EUR" | "USD" | "GBP") {}
  plus(other: Money): Money { return new Money(this.cents + other.cents, this.currency); }
}
`;

/** The file that the rebuilds edit. It is two imports away from the calls of its feature. */
export const addressFile = (n, extra = "") =>
  `export interface Address${n} { street: string; city: string; zip?: string; country: "DE" | "FR" | "US"; ${extra} }\n`;

const model = (n) => `import type { Audit, Money } from "../shared.js";
import type { Address${n} } from "./address.js";

export interface Customer${n} extends Audit { id: \`c-\${number}\`; name: string; email: string | null; address: Address${n}; tags: string[] }
export interface Line${n} { sku: string; quantity: number; price: Money; attributes: Record<string, string> }
export type Payment${n} =
  | { kind: "card"; last4: string; expires: Date }
  | { kind: "transfer"; iban: string }
  | { kind: "voucher"; code: string; value: Money };
export interface Order${n} extends Audit { id: number; customer: Customer${n}; lines: Line${n}[]; payment: Payment${n}; note?: string }
`;

const api = (n, name, first, second) => `import { map, tryMap } from "typemold";
import type { Page } from "../shared.js";
import type { Customer${n}, Order${n} } from "./model.js";

export async function load${name}(fetchJson: (url: string) => Promise<unknown>, id: number): Promise<${first}> {
  return map<${first}>(await fetchJson(\`/${name}/\${id}\`));
}

export function accept${name}(body: unknown): { status: number; value?: ${second}; errors?: string[] } {
  const result = tryMap<${second}>(body);
  return result.ok ? { status: 200, value: result.value } : { status: 400, errors: result.issues.map((issue) => issue.message) };
}

export type Known = [Page<unknown>, Customer${n}, Order${n}];
`;

/** Ordinary code with no calls, which is most of any project. */
const service = (n, k) => `import { Money } from "../shared.js";
import type { Customer${n}, Line${n}, Order${n} } from "./model.js";
${k > 0 ? `import { Service${k - 1} } from "./service${k - 1}.js";` : ""}

export class Service${k} {
  readonly #orders = new Map<number, Order${n}>();
  ${k > 0 ? `readonly inner = new Service${k - 1}();` : ""}

  add(order: Order${n}): this {
    this.#orders.set(order.id, { ...order, version: order.version + 1, updatedAt: new Date() });
    return this;
  }

  total(lines: readonly Line${n}[]): Money {
    return lines.map((line) => new Money(line.price.cents * line.quantity, line.price.currency)).reduce((a, b) => a.plus(b));
  }

  byCustomer(): Map<Customer${n}["id"], Order${n}[]> {
    const groups = new Map<Customer${n}["id"], Order${n}[]>();
    for (const order of this.#orders.values()) groups.set(order.customer.id, [...(groups.get(order.customer.id) ?? []), order]);
    return groups;
  }

  describe({ payment }: Order${n}): string {
    switch (payment.kind) {
      case "card": return \`card \${payment.last4}, until \${payment.expires.toISOString()}\`;
      case "transfer": return payment.iban.slice(-4).padStart(payment.iban.length, "*");
      case "voucher": return \`\${payment.code}: \${payment.value.cents}\`;
    }
  }

  async recent<K extends keyof Order${n}>(since: Date, key: K): Promise<Order${n}[K][]> {
    const orders = [...this.#orders.values()].filter((order) => order.createdAt > since).sort((a, b) => a.id - b.id);
    return Promise.all(orders.map(async (order) => order[key]));
  }
}
`;

const TSCONFIG = {
  compilerOptions: {
    target: "es2022",
    module: "nodenext",
    types: [],
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
    rootDir: "src",
    outDir: "dist",
  },
  include: ["src"],
};

/** Writes a project of features. Each has ten files, and four calls on types of its own. */
export function generateProject(folder, fileCount, repository) {
  const files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify(TSCONFIG),
    "src/shared.ts": SHARED,
  };
  for (let n = 0; n < fileCount / FILES_PER_FEATURE; n++) {
    const feature = `src/feature${n}`;
    files[`${feature}/address.ts`] = addressFile(n);
    files[`${feature}/model.ts`] = model(n);
    files[`${feature}/orders.ts`] = api(n, "Orders", `Page<Order${n}>`, `Order${n}`);
    files[`${feature}/customers.ts`] = api(n, "Customers", `Page<Customer${n}>`, `Customer${n}`);
    for (let k = 0; k < 6; k++) files[`${feature}/service${k}.ts`] = service(n, k);
  }

  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/typemold"), "junction");
  return { files: fileCount, calls: (fileCount / FILES_PER_FEATURE) * 4 };
}
