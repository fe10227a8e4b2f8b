// Seeded input for each workload, so that every run and every contender gets the same.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";

let seed = 1;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
const below = (limit) => Math.floor(random() * limit);
const pick = (...choices) => choices[below(choices.length)];
const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const sometimes = (share, fields) => (random() < share ? fields : {});

const WORDS = "amber basket cedar delta ember falcon garden harbour island jasper kettle linen meadow north".split(" ");
const word = () => pick(...WORDS);
const words = (count) => list(count, word).join(" ");
const hex = (length) => list(length, () => below(16).toString(16)).join("");
const price = () => (1 + below(20_000)) / 100;
const flag = () => random() < 0.5;
const email = () => `${word()}.${word()}@${word()}.example.org`;
const instant = () => new Date(Date.UTC(1980, 0) + below(1.5e12)).toISOString();

/** The same `count` values whichever workloads ran before. */
export function generate(make, count = 64) {
  seed = 20_240_229;
  return list(count, make);
}

export const small = () => ({
  id: below(1e6),
  score: price(),
  balance: -price(),
  name: words(2),
  bio: words(30),
  active: flag(),
  limits: { plan: word(), seats: below(100), trial: flag() },
});

const item = () => ({
  sku: `SKU-${hex(6)}`,
  // Some text needs escaping, or a serializer's slow path would never run.
  title: random() < 0.05 ? `${words(2)} 12"` : words(3),
  quantity: 1 + below(9),
  unitPrice: price(),
  discount: random() < 0.3 ? price() : null,
  ...sometimes(0.3, { giftWrap: flag() }),
});

export const order = (itemCount = 20) => ({
  id: `ord_${hex(12)}`,
  status: pick("pending", "paid", "shipped", "cancelled"),
  currency: pick("EUR", "USD", "GBP"),
  customer: { id: below(1e6), fullName: words(2), email: email(), ...sometimes(0.5, { phone: `+44 ${below(1e9)}` }) },
  shippingAddress: { street: words(3), city: word(), postalCode: hex(5), region: pick(word(), null) },
  items: list(itemCount, item),
  totalAmount: price(),
  couponCode: pick(hex(8), null),
  ...sometimes(0.5, { note: words(8) }),
});

export function orderInOtherScripts() {
  const made = order();
  for (const each of made.items) each.title = `${pick("Größe", "café", "日本茶", "чайник")} ${words(2)}`;
  return made;
}

export const orderWithProse = () => ({ ...order(), note: list(40, () => `${words(30)}, "${word()}".`).join("\n") });

function withEntries(value, change) {
  if (Array.isArray(value)) return value.map((member) => withEntries(member, change));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(change(Object.entries(value).map(([key, member]) => [key, withEntries(member, change)])));
}

/** The keys in the order that one of 8 senders writes them. Each order is a hidden class, and V8 caches 4 at a read. */
export function withShuffledKeys(value, sender) {
  const rank = ([key]) =>
    createHash("sha256")
      .update(`${sender % 8}${key}`)
      .digest()
      .readUInt32BE();
  return withEntries(value, (entries) => entries.sort((a, b) => rank(a) - rank(b)));
}

const snakeCase = (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
export const withSnakeKeys = (value) =>
  withEntries(value, (entries) => entries.map(([key, member]) => [snakeCase(key), member]));

export const withUnknownKeys = (value) => withEntries(value, (entries) => [...entries, ["undeclared", 1]]);

const OTHER_SCRIPTS = { amber: "Größe", cedar: "日本語", delta: "привет", ember: "olé 🙂" };

/** With over a quarter of the words in other scripts. */
export const withOtherScripts = (value) =>
  JSON.parse(JSON.stringify(value).replace(/amber|cedar|delta|ember/g, (found) => OTHER_SCRIPTS[found]));

export const prose = () => ({ paragraphs: list(5, () => list(12, () => `${words(10)}, "${words(3)}".`).join("\n")) });
export const doubles = () => list(100, random);

export function faultyOrder() {
  const input = order();
  const [first, second] = [below(10), 10 + below(10)];
  input.customer.email = below(1000);
  input.items[first].unitPrice = String(price());
  delete input.items[second].sku;
  return { input, expected: ["customer.email", `items.${first}.unitPrice`, `items.${second}.sku`] };
}

const EVENT_FIELDS = {
  visit: () => ({ url: `/${word()}/${word()}`, referrer: pick(`/${word()}`, null) }),
  click: () => ({ x: below(1920), y: below(1080), target: word() }),
  scroll: () => ({ offset: below(9000) }),
  search: () => ({ query: words(2), hits: below(500) }),
  signUp: () => ({ user: hex(8), newsletter: flag() }),
  logIn: () => ({ user: hex(8), method: pick("password", "passkey") }),
  logOut: () => ({ user: hex(8) }),
  add: () => ({ sku: `SKU-${hex(6)}`, quantity: 1 + below(9) }),
  remove: () => ({ sku: `SKU-${hex(6)}` }),
  purchase: () => ({ order: hex(12), amount: price() }),
  refund: () => ({ order: hex(12), amount: price(), reason: words(4) }),
  error: () => ({ message: `no "${word()}" here`, fatal: flag() }),
};

export const events = () =>
  list(100, () => {
    const type = pick(...Object.keys(EVENT_FIELDS));
    return { type, at: 1.7e12 + below(1e9), ...EVENT_FIELDS[type]() };
  });

export function tree() {
  const nodes = list(500, (id) => ({ id, label: word(), children: [] }));
  for (let index = 1; index < nodes.length; index++) nodes[below(index)].children.push(nodes[index]);
  return nodes[0];
}

export const trip = () => ({
  id: hex(12),
  booked: instant(),
  changed: instant(),
  traveller: { name: words(2), born: instant() },
  stops: list(5, () => ({ city: word(), nights: 1 + below(9), arrival: instant() })),
});

export const account = () => ({
  id: `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`,
  email: email(),
  address: list(4, () => below(256)).join("."),
  created: instant(),
  handle: `${word()}_${below(1000)}`,
  name: words(2),
  age: 18 + below(80),
  rating: below(500) / 100,
  tags: list(1 + below(5), word),
});

export const webhookPayloads = () =>
  createRequire(import.meta.url)("@octokit/webhooks-examples").flatMap(({ examples }) => examples);
