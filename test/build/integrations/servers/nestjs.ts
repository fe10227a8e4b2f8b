import "reflect-metadata";
import assert from "node:assert/strict";
import {
  Body,
  Controller,
  Get,
  Module,
  NotFoundException,
  Param,
  Post,
  Query,
  StandardSchemaValidationPipe,
} from "@nestjs/common";
import { BaseExceptionFilter, NestFactory } from "@nestjs/core";
import { ExternalContextCreator } from "@nestjs/core/helpers/external-context-creator.js";
import { ApiOkResponse, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { schema, writer, type InputOnly, type Int, type Min } from "typemold";
import { exceptionFactory, problemFilter, schemaPipe } from "typemold/nestjs";
import {
  assertServerFault,
  callUpstream,
  checkServer,
  ids,
  json,
  Order,
  orders,
  signups,
  validDocument,
} from "./shared.js";

interface Folder {
  size: Int & Min<0>;
  key: InputOnly<string>;
  folders: Folder[];
}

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

  @Post("folders")
  @ApiOkResponse({ description: "Stored.", standardSchema: writer<Folder[]>({ jsonSchema: true }) })
  store(
    @Body({ schema: schema<Folder>({ jsonSchema: true }) }) folder: Folder,
    @Query({ schema: ids }) _query: object,
  ) {
    return [folder];
  }

  missing() {
    throw new NotFoundException("no such order");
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

// This is how @nestjs/graphql calls a resolver.
const shop = app.get(Shop);
const resolve = (name: "missing" | "upstream") =>
  app
    .get(ExternalContextCreator)
    .create(
      shop,
      shop[name],
      name,
      undefined,
      undefined,
      undefined,
      undefined,
      undefined,
      "graphql",
    )({}, {});
await assert.rejects(resolve("missing"), { message: "no such order" });
await assert.rejects(resolve("upstream"), { message: "Internal Server Error" });

const { paths, components } = await validDocument(SwaggerModule.createDocument(app, new DocumentBuilder().build()));
assert.deepEqual(components.schemas.Folder.properties.folders.items, { $ref: "#/components/schemas/Folder" });
assert.equal(components.schemas.Folder.properties.size.minimum, 0);
const keysOf = (name: string) => Object.keys(components.schemas[name].properties).join();
assert.deepEqual([keysOf("Folder"), keysOf("Folder-Output")], ["size,key,folders", "size,folders"]);
assert.equal(paths["/folders"].post.parameters[0].schema.type, "integer");
await app.close();
