import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

test("the names of Object.prototype are keys like any other where it is frozen", () => {
  const project = createProject({
    "main.ts": `
      import { map, mapper, parse, serialize, stringify, tryMap, type From, type KeyedBy } from "typemold";
      import { issuesByPath, issueTree } from "typemold/messages";
      import { fromFile } from "typemold/node";
      import { fromForm } from "typemold/sources";
      type Counts = Record<string, number>;
      interface Declared { constructor?: number; valueOf?: number }
      class Box { valueOf: any = 0; }
      const text = '{"constructor":1,"valueOf":2}';
      const data = JSON.parse(text);
      fromFile("data.yaml");
      Object.freeze(Object.prototype);
      const hot = mapper<Counts>({ optimize: "speed" });
      for (let round = 0; round < 30_000; round++) hot.parse(text);
      const failure = tryMap<Record<string, string>>(data);
      const issues = failure.ok ? [] : failure.issues;
      const results = {
        record: map<Counts>(data),
        hot: hot.parse(text),
        declared: parse<Declared>(text),
        kept: map<{ id?: number }>(data, { unknownKeys: "keep" }),
        anyCase: map<Declared>({ CONSTRUCTOR: 1, VALUE_OF: 2 }, { keys: "anyCase" }),
        merged: map<Pick<Declared, "constructor"> | Pick<Declared, "valueOf">>(data),
        written: serialize<Counts>(data),
        writtenDeclared: serialize<Declared>(data),
        writtenUnknown: serialize<unknown>(data),
        writtenMap: serialize(map<Map<string, number>>(data)),
        text: JSON.parse(stringify<Counts>(data)),
        form: map<Counts>(fromForm([["constructor", "1"], ["valueOf", "2"]]), { coerce: true }),
        yaml: fromFile("data.yaml"),
      };
      for (const [name, result] of Object.entries(results)) if (JSON.stringify(result) !== text) console.log(name, result);
      console.log(JSON.stringify([
        map<Box>(data),
        serialize<{ n: From<number, ["toString", "valueOf"]> }>({ n: 1 }),
        map<{ all: KeyedBy<Record<string, { id: string }>, "id"> }>({ all: [{ id: "toString" }] }).all,
        Object.keys(issuesByPath(issues)),
        Object.keys(issueTree(issues).children),
      ]));`,
    "data.yaml": "<<: { constructor: 1 }\nvalueOf: 2\n",
  });
  project.build();
  const names = ["constructor", "valueOf"];
  expect(project.node("out/main.js").trim()).toBe(
    JSON.stringify([{ valueOf: 2 }, { toString: { valueOf: 1 } }, { toString: { id: "toString" } }, names, names]),
  );
});
