import swagger from "@fastify/swagger";
import Fastify from "fastify";
import { schema, writer, type Input, type Int32, type Min } from "typemold";
import { errorHandler, swaggerTransform, useTypemold, type TypemoldTypeProvider } from "typemold/fastify";
import type { Order, Search } from "./orders.js";

const body = schema<Order, Input<Omit<Order, "id">>>({ jsonSchema: true });
const params = schema<{ id: Int32 & Min<1> }>({ coerce: true, jsonSchema: true });
const querystring = schema<Search>({ coerce: true, jsonSchema: true });
const one = writer<Order>({ jsonSchema: true });
const many = writer<Order[]>({ jsonSchema: true });

export async function createApi(openapi = "3.1.0") {
  const app = Fastify().withTypeProvider<TypemoldTypeProvider>();
  useTypemold(app);
  app.setErrorHandler(errorHandler);
  await app.register(swagger, {
    openapi: { openapi, info: { title: "Orders", version: "1.0.0" } },
    transform: swaggerTransform,
  });

  const orders = new Map<number, Order>();
  app.put("/orders/:id", { schema: { summary: "Store an order", params, body, response: { 200: one } } }, (request) => {
    const order = { ...request.body, id: request.params.id };
    orders.set(order.id, order);
    return order;
  });
  app.get("/orders", { schema: { summary: "Find orders", querystring, response: { 200: many } } }, ({ query }) => {
    const { status, since, limit } = query;
    const found = [...orders.values()].filter(
      (it) => it.status === (status ?? it.status) && it.due >= (since ?? it.due),
    );
    return found.slice(0, limit);
  });
  return app;
}
