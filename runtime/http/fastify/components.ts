import type { Keyed } from "../../mapping/keys.js";

const DEFINITION = /^#\/(?:\$defs|components\/schemas)\/([^/]+)$/;

const nameIn = (reference: string) => reference.slice(reference.lastIndexOf("/") + 1);

/** The named schemas of an OpenAPI or Swagger document. A `$ref` starts from the document, so definitions go there. */
export class Components {
  readonly target: string;
  private readonly schemas: Keyed;
  private readonly prefix: string;

  constructor(document: Keyed) {
    const { openapi } = document;
    const isOpenApi = typeof openapi === "string";
    this.target = isOpenApi && !openapi.startsWith("3.0") ? "draft-2020-12" : "openapi-3.0";
    this.schemas = (
      isOpenApi ? (((document.components ??= {}) as Keyed).schemas ??= {}) : (document.definitions ??= {})
    ) as Keyed;
    this.prefix = isOpenApi ? "#/components/schemas/" : "#/definitions/";
  }

  /** Moves a schema's definitions here, and gives the rest. A name that means something else already gets a number. */
  take({ $defs, components, ...root }: Keyed): Keyed {
    const definitions = Object.entries(($defs ?? (components as Keyed | undefined)?.schemas ?? {}) as Keyed);
    const numbers = new Map<string, number>();
    const nameOf = (name: string) => `${name}${numbers.get(name) ?? ""}`;
    const textOf = (schema: unknown) =>
      JSON.stringify(schema, (key, value: unknown) => {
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

  /** The schema with no `$ref` in its own place, nor in that of a member. */
  inlined({ $ref, ...schema }: Keyed): Keyed {
    if (typeof $ref === "string")
      return { ...this.inlined(structuredClone(this.schemas[nameIn($ref)]) as Keyed), ...schema };
    for (const keyword of ["allOf", "anyOf", "oneOf"]) {
      const members = schema[keyword] as Keyed[] | undefined;
      if (members) schema[keyword] = members.map((member) => this.inlined(member));
    }
    return schema;
  }
}
