import type { Keyed } from "../../mapping/keys.js";
import { forSwagger2 } from "./swagger-2.js";

const DEFINITION = /^#\/(?:\$defs|definitions)\/([^/]+)$/;

const nameIn = (reference: string) => reference.slice(reference.lastIndexOf("/") + 1);

/** The named schemas of an OpenAPI or Swagger document. A `$ref` starts from the document, so definitions go there. */
export class Components {
  readonly target: string;
  readonly isSwagger2: boolean;
  private readonly schemas: Keyed;
  private readonly prefix: string;

  constructor(document: Keyed) {
    const { openapi } = document;
    const isOpenApi = typeof openapi === "string";
    this.isSwagger2 = !isOpenApi;
    this.target = isOpenApi && !openapi.startsWith("3.0") ? "openapi-3.1" : "openapi-3.0";
    this.schemas = (
      isOpenApi ? (((document.components ??= {}) as Keyed).schemas ??= {}) : (document.definitions ??= {})
    ) as Keyed;
    this.prefix = isOpenApi ? "#/components/schemas/" : "#/definitions/";
  }

  /** Moves a schema's definitions here, and gives the rest. A name that means something else already gets a number. */
  take({ $defs, definitions: named = $defs ?? {}, ...root }: Keyed): Keyed {
    const definitions = Object.entries(named as Keyed);
    const numbers = new Map<string, number>();
    // The suffix is for a tool that cannot tell namesakes apart.
    const nameOf = (name: string) => `${name.replace(/-Output$/, "")}${numbers.get(name) ?? ""}`;
    const textOf = (schema: unknown) =>
      JSON.stringify(this.isSwagger2 ? forSwagger2(schema as Keyed) : schema, (key, value: unknown) => {
        const name = key === "$ref" && typeof value === "string" ? DEFINITION.exec(value)?.[1] : undefined;
        return name === undefined ? value : this.prefix + nameOf(name);
      });
    const clashes = ([name, schema]: [string, unknown]) =>
      (numbers.has(name) && definitions.some(([other]) => other !== name && nameOf(other) === nameOf(name))) ||
      (Object.hasOwn(this.schemas, nameOf(name)) && JSON.stringify(this.schemas[nameOf(name)]) !== textOf(schema));
    // A new name changes the definitions that refer to it, which may then clash in turn.
    for (let clash = definitions.find(clashes); clash; clash = definitions.find(clashes))
      numbers.set(clash[0], (numbers.get(clash[0]) ?? 1) + 1);
    for (const [name, schema] of definitions) this.schemas[nameOf(name)] = JSON.parse(textOf(schema));
    return JSON.parse(textOf(root)) as Keyed;
  }

  /** The schema with no `$ref` in its own place, also where that has a description beside it. */
  resolved(schema: Keyed): Keyed {
    const { $ref, allOf, ...own } = schema;
    const [only, ...others] = typeof $ref === "string" ? [this.schemas[nameIn($ref)]] : ((allOf ?? []) as unknown[]);
    return only && others.length === 0 ? { ...this.resolved(structuredClone(only) as Keyed), ...own } : schema;
  }
}
