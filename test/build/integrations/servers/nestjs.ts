import "reflect-metadata";
import assert from "node:assert/strict";
import { Body, Controller, Get, Module, Param, Post, Query, StandardSchemaValidationPipe } from "@nestjs/common";
import { BaseExceptionFilter, NestFactory } from "@nestjs/core";
import { schema, type Int } from "typemold";
import { exceptionFactory, problemFilter, schemaPipe } from "typemold/nestjs";
import { assertServerFault, callUpstream, checkServer, ids, json, Order, orders, signups } from "./shared.js";

@Controller()
class Shop {
  @Post("orders/:id")
  order(
    @Param(schemaPipe(ids)) { id }: { id: number },
    @Query("page", schemaPipe(schema<Int>({ coerce: true }))) page: number,
    @Body(schemaPipe(orders)) order: Order,
  ) {
    return { id, page, year: order.year() };
  }

  @Post("signups")
  signUp(@Body({ schema: signups }) { born }: { born: Date }) {
    return { year: born.getUTCFullYear() };
  }

  @Get("upstream")
  upstream() {
    return callUpstream();
  }
}

@Module({ controllers: [Shop] })
class App {}

const app = await NestFactory.create(App, { logger: false });
app.useGlobalPipes(new StandardSchemaValidationPipe({ exceptionFactory }));
app.useGlobalFilters(problemFilter(new BaseExceptionFilter(app.getHttpAdapter())));
await app.listen(0, "127.0.0.1");
const address = await app.getUrl();
const send = (path: string, init?: RequestInit) => fetch(address + path, init);

// Nest's own pipe does not say which part of the request it has.
await checkServer(send, "");
await assertServerFault(send("/signups", json({ name: "outage", born: "2000-01-01" })));
assert.equal((await (await send("/nowhere")).json()).error, "Not Found");
await app.close();
