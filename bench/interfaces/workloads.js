// Each workload has a function for each library, the input that it makes of an order, and a check of the result.
import assert from "node:assert/strict";
import { serializerCompiler, validatorCompiler } from "typemold/fastify";
import { problemHook } from "typemold/hono";
import { fromForm } from "typemold/sources";
import * as ours from "../dist/typemold/interfaces/typemold/index.js";
import { inFastify, inHono, inTrpc } from "./servers.js";
import * as theirs from "./zod.js";

const both = (name, wrap = (call) => call) => ({ typemold: wrap(ours[name]), zod: wrap(theirs[name]) });
const withItems = (order, change) => ({ id: order.id, items: order.items.map(change) });
const spoiled = (order) => ({ ...order, items: order.items.map((it, n) => (n < 20 ? { ...it, quantity: "2" } : it)) });
const countOfFaults = (order) => Math.min(order.items.length, 20);
const same = (expected) => (result, order) => assert.deepEqual(result, expected(order));
const itself = (order) => order;

const fastify = {
  typemold: inFastify({
    schema: { body: ours.orderSchema, response: { 200: ours.orderWriter } },
    validatorCompiler,
    serializerCompiler,
  }),
  zod: inFastify({
    schema: { body: theirs.order(), response: { 200: theirs.order() } },
    validatorCompiler: (route) => (input) => {
      const { data, error } = route.schema.safeParse(input);
      return error ? { error } : { value: data };
    },
    serializerCompiler: (route) => (value) => JSON.stringify(route.schema.parse(value)),
  }),
};
const servers = {
  Fastify: fastify,
  Hono: { typemold: inHono(ours.orderSchema, problemHook), zod: inHono(theirs.order()) },
  tRPC: { typemold: inTrpc(ours.orderSchema), zod: inTrpc(theirs.order()) },
};

const formOf = (order) => withItems(order, ({ sku, title, quantity }) => ({ sku, title, quantity }));
const fieldsOf = ({ id, items }) => [
  ["id", id],
  ...items.flatMap((item, n) => Object.entries(item).map(([key, value]) => [`items[${n}][${key}]`, `${value}`])),
];
const dated = (asWritten) => (order) =>
  withItems(order, ({ sku, quantity }) => ({ sku, quantity, added: asWritten(new Date(1.7e12 + quantity * 1e9 + 7)) }));

function thrownBy(call) {
  return (input) => {
    try {
      return call(input);
    } catch (error) {
      return error.issues;
    }
  };
}

const failing = { input: spoiled, check: (issues, order) => assert.equal(issues.length, countOfFaults(order)) };

export const WORKLOADS = [
  ...Object.entries(servers).flatMap(([name, contenders]) => [
    {
      title: `\`schema\` in ${name}`,
      contenders,
      input: (order) => JSON.stringify(order),
      check({ text }, order) {
        const answer = JSON.parse(text);
        assert.deepEqual(answer.result?.data ?? answer, order);
      },
    },
    {
      title: `\`schema\` in ${name}, failing`,
      contenders,
      input: (order) => JSON.stringify(spoiled(order)),
      check: ({ status }) => assert.equal(status, 400),
    },
  ]),
  { title: "`mapAsync`", contenders: both("mapOrderAsync"), input: itself, check: same(itself) },
  {
    title: "`mapAsync` with a check that waits",
    contenders: both("mapLinesAsync"),
    input: itself,
    check: same((order) => withItems(order, ({ sku, quantity }) => ({ sku, quantity }))),
  },
  {
    // zod does not nest a form's fields, so it is given ours.
    title: "`fromForm` and `map`",
    contenders: both("mapForm", (call) => (fields) => call(fromForm(fields))),
    input: (order) => new URLSearchParams(fieldsOf(formOf(order))),
    check: same(formOf),
  },
  {
    title: "`map` of a form",
    contenders: { typemold: ours.mapForm, zod: (fields) => theirs.mapForm(fromForm(fields)) },
    input: (order) => new URLSearchParams(fieldsOf(formOf(order))),
    check: same(formOf),
  },
  {
    title: "`serialize` with dates",
    contenders: both("serializeDated"),
    input: dated(itself),
    check: same(dated((date) => date.toISOString())),
  },
  { title: "`mapper().parse`", contenders: both("parseOrder"), input: (it) => JSON.stringify(it), check: same(itself) },
  {
    title: "`mapper().parse`, for speed",
    contenders: { typemold: ours.parseOrderQuickly, zod: theirs.parseOrder },
    input: (order) => JSON.stringify(order),
    check: same(itself),
  },
  { title: "`tryMap`, failing", contenders: both("issuesOf"), ...failing },
  { title: "`map`, failing", contenders: both("mapOrder", thrownBy), ...failing },
];
