// For each job, how each library gets its function for the set in a folder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const OURS = "typemold";
export const OURS_SHARED = "typemold, shared strings";

const load = (folder, name) => import(pathToFileURL(join(folder, `${name}.js`)));

/** Unknown keys are allowed, as they are for the others. */
function schemaIn(folder) {
  const isStricter = (key, value) => key === "additionalProperties" && value === false;
  const isFormat = (key, value) =>
    /^(format|qt-uri-\w+)$/.test(key) && (typeof value === "string" || Array.isArray(value));
  const { definitions } = JSON.parse(readFileSync(join(folder, "schema.json"), "utf8"), (key, value) =>
    isStricter(key, value) || isFormat(key, value) ? undefined : value,
  );
  return { definitions, ...definitions.Holder.properties.root };
}

export const CONTENDERS = {
  parse: {
    [OURS]: async (folder) => (await load(folder, "typemold")).parse,
    [OURS_SHARED]: async (folder) => (await load(folder, "typemold")).parseShared,
    typia: async (folder) => (await load(folder, "typia")).parse,
    async Ajv(folder) {
      const { Ajv } = await import("ajv");
      const isValid = new Ajv({ allowUnionTypes: true }).compile(schemaIn(folder));
      return (text) => {
        const value = JSON.parse(text);
        if (!isValid(value)) throw new Error(isValid.errors[0].message);
        return value;
      };
    },
    async zod(folder) {
      const { compile } = await import("zod");
      const schema = compile((await load(folder, "zod")).HolderSchema.shape.root);
      return (text) => schema.parse(JSON.parse(text));
    },
  },
  stringify: {
    [OURS]: async (folder) => (await load(folder, "typemold")).stringify,
    typia: async (folder) => (await load(folder, "typia")).stringify,
    "fast-json-stringify": async (folder) => (await import("fast-json-stringify")).default(schemaIn(folder)),
  },
};
