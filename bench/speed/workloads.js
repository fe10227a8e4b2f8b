// The rows of the speed table. A contender takes part in a row by exporting a function named by the row's `call`.
//
// job       what is asked for, and so what verify.js checks: map, is, report, parse or stringify
// target    the most that our time may be, over that of `against`, or else of the fastest peer that does the job
// cases     gives the inputs, each with its expected result where that is not the input itself
// faults    each makes a good input bad, by putting a value at a path
import * as inputs from "../support/inputs.js";
import { parseWorkloads } from "./parse-workloads.js";

const casesOf = (make) => () => inputs.generate((index) => ({ input: make(index) }));

const SMALL_FAULTS = [
  ["id", "1"],
  ["score", NaN],
  ["name", undefined],
  ["active", 0],
  ["limits", null],
  ["limits.seats", "3"],
];
const ORDER_FAULTS = [
  ["status", "lost"],
  ["couponCode", 5],
  ["note", null],
  ["customer.id", undefined],
  ["shippingAddress.region", false],
  ["items", {}],
  ["items.19.unitPrice", "12"],
  ["items.3.giftWrap", "yes"],
];

const small = { job: "map", cases: casesOf(inputs.small), faults: SMALL_FAULTS };
const order = { job: "map", cases: casesOf(() => inputs.order()), faults: ORDER_FAULTS };
const events = {
  job: "map",
  cases: casesOf(inputs.events),
  faults: [
    ["99.type", "other"],
    ["50.at", "now"],
    ["7", null],
  ],
};

// The engine's own writer gets quicker with each version.
const node = Number.parseInt(process.versions.node);
const written = { job: "stringify", against: "JSON", target: node < 24 ? 0.6 : node < 26 ? 0.8 : 1.3 };
const writtenOrder = { ...order, ...written, call: "stringifyOrder", faults: [["items.19.unitPrice", NaN]] };

const FROM_DATA = [
  { ...small, id: "small", title: "Small object, unknown keys dropped", target: 1 },
  {
    ...small,
    id: "smallStrict",
    title: "Small object, unknown keys rejected",
    target: 0.9,
    rejectsUnknownKeys: true,
    faults: [...SMALL_FAULTS, ["undeclared", 1], ["limits.undeclared", 1]],
  },
  { ...small, id: "smallIs", title: "Small object, `is`", job: "is", target: 1.05 },
  { ...order, id: "order", title: "Order with 20 items", target: 0.9 },
  {
    ...order,
    id: "orderShapes",
    call: "order",
    title: "Order, many hidden classes",
    target: 1,
    cases: casesOf((index) => inputs.withShuffledKeys(inputs.order(), index)),
  },
  { ...events, id: "events", title: "100 events of a 12-way union", target: 0.85 },
  {
    id: "tree",
    title: "Tree of 500 nodes",
    job: "map",
    target: 0.9,
    cases: casesOf(inputs.tree),
    faults: [
      ["children.0.children.0.label", 1],
      ["children.1.children", null],
    ],
  },
  {
    id: "classes",
    title: "7 class instances with 8 dates",
    job: "map",
    target: 0.45,
    cases: casesOf(inputs.trip),
    faults: [
      ["booked", "soon"],
      ["traveller.born", null],
      ["stops.4.arrival", "2024-06-31T00:00:00.000Z"],
      ["stops.0.nights", "2"],
    ],
  },
  {
    id: "orderFaults",
    title: "Order with 3 faults, all reported",
    job: "report",
    target: 0.7,
    cases: () => inputs.generate(inputs.faultyOrder),
    faults: [],
  },
  {
    id: "constraints",
    title: "Constraints and 4 formats",
    job: "map",
    target: 1,
    cases: casesOf(inputs.account),
    faults: [
      ["id", "not-a-uuid"],
      ["email", "a@"],
      ["address", "1.2.3.256"],
      ["created", "2024-13-01T00:00:00Z"],
      ["handle", "No Spaces"],
      ["name", ""],
      ["name", "x".repeat(81)],
      ["age", 17],
      ["age", 20.5],
      ["rating", 5.01],
      ["tags", Array(9).fill("x")],
      ["tags.0", ""],
    ],
  },
  {
    id: "snakeCase",
    title: "Order with snake_case keys",
    job: "map",
    target: 1,
    cases: () =>
      inputs.generate(() => inputs.order()).map((expected) => ({ input: inputs.withSnakeKeys(expected), expected })),
    faults: [
      ["total_amount", undefined],
      ["customer.full_name", 1],
      ["items.19.unit_price", "12"],
    ],
  },
  {
    id: "webhooks",
    title: "GitHub webhook payloads",
    job: "map",
    target: 1,
    // This type takes long to compile and to load, so it has a module of its own.
    module: "webhooks",
    // Some of the published examples do not fit the published type. Each contender must accept all of the rest.
    async cases() {
      const { fits } = await import("../dist/typemold/speed/contenders/typemold/webhooks.js");
      return inputs
        .webhookPayloads()
        .filter(fits)
        .map((input) => ({ input }));
    },
    hasOverlappingMembers: true,
    faults: [
      ["sender", 1],
      ["sender.id", "1"],
    ],
  },
  { ...writtenOrder, id: "stringifyOrder", title: "`stringify` of the order" },
  {
    ...events,
    ...written,
    id: "stringifyEvents",
    title: "`stringify` of the events",
    faults: [["50.at", Infinity]],
  },
  {
    ...writtenOrder,
    id: "stringifyNonAscii",
    title: "`stringify` of the order, non-ASCII titles",
    target: written.target * 1.5,
    cases: casesOf(inputs.orderInOtherScripts),
  },
  {
    ...writtenOrder,
    id: "stringifyProse",
    title: "`stringify` of an order that is mostly prose",
    target: written.target * 2,
    cases: casesOf(inputs.orderWithProse),
  },
];

export const WORKLOADS = [...FROM_DATA, ...parseWorkloads((name) => FROM_DATA.find(({ id }) => id === name))].map(
  (workload) => ({ call: workload.id, module: "index", ...workload }),
);

/** The most that our time may be, over that of the hand-written code. */
export const BY_HAND_TARGET = 1.1;

export const workloadNamed = (id) => WORKLOADS.find((workload) => workload.id === id);
