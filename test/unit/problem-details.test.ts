import { expect, test } from "vitest";
import { accept, InvalidRequest, problemDetails, problemOf } from "../../runtime/http/index.js";
import { MappingError } from "../../runtime/index.js";

test.each([
  [undefined, "#"],
  [["items", 0, { key: "price" }], "#/items/0/price"],
  [["a/b", "m~n", "~1", ""], "#/a~1b/m~0n/~01/"],
  [["50% é#", "😀", "\ud800"], "#/50%25%20%C3%A9%23/%F0%9F%98%80/%EF%BF%BD"],
])("the path %j is the pointer %s", (path, pointer) => {
  expect(problemDetails([{ message: "wrong", path }]).errors).toEqual([{ pointer, detail: "wrong" }]);
});

test("only what is known to be about the request is the client's problem", async () => {
  const issues = [{ code: "custom", path: ["a"], message: "wrong", expected: "", received: "", params: { n: 1n } }];
  const refusing = { "~standard": { vendor: "other", validate: () => ({ issues }) } };
  const error = await accept(refusing, {}, "query").catch((it) => it);
  expect(error).toBeInstanceOf(InvalidRequest);
  expect(problemOf(error)?.errors).toEqual([{ pointer: "#/a", detail: "wrong", code: "custom", in: "query" }]);
  const others = [
    new MappingError(issues),
    new SyntaxError(),
    new Error("", { cause: error }),
    null,
    undefined,
    "text",
  ];
  expect(others.map(problemOf)).toEqual(others.map(() => undefined));
});
