import { readFileSync } from "node:fs";
import { map, serialize, stringify, tryMap } from "typemold";
import type {
  Flags,
  Flatten,
  From,
  JsonText,
  Key,
  KeyedBy,
  Lazy,
  Secret,
  Separated,
  Variant,
  Via,
  With,
} from "typemold";
import { expect, test } from "vitest";

// Users keep what we write. stored-data.json stands for their files: add to it, and never change what is there.

enum Level {
  High = 5,
}
enum Access {
  Read = 1,
  Write = 2,
}
class Email {
  verified = false;
  constructor(readonly value: string) {}
}
class Person {
  private readonly state: { name: string };
  constructor(props: { name: string }) {
    this.state = props;
  }
}
class Colour {
  constructor(private readonly hex: string) {}
  toJSON() {
    return this.hex;
  }
}
export const split = (text: string) => text.split(",");
export const join = (parts: string[]) => parts.join();

interface Everything {
  text: string;
  number: number;
  flag: boolean;
  nothing: null;
  absent?: string;
  level: Level;
  template: `id-${number}`;
  iso: Date;
  farYear: Date;
  unix: Date & With<{ dates: "unix" }>;
  unixMs: Date & With<{ dates: "unix-ms" }>;
  pattern: Date & With<{ dates: "dd.MM.yyyy" }>;
  bigint: bigint;
  url: URL;
  bytes: Uint8Array;
  list: number[];
  tuple: [string, number?];
  set: Set<string>;
  record: Record<string, number>;
  textMap: Map<string, number>;
  numberMap: Map<number, number>;
  pairs: Map<Date, number>;
  mixedKeys: Map<string | number, number>;
  unknown: unknown;
  instance: Email;
  props: Person;
  toJson: Colour;
  variant: ({ r: number } & Variant<"ring">) | ({ w: number } & Variant<"box">);
  cased: { userID: number } & With<{ keys: "snake_case" }>;
  renamed: Key<number, "X-Key">;
  nested: From<number, ["outer", "inner", 1]>;
  flat: Flatten<{ flatKey: number }>;
  keyed: KeyedBy<Map<string, { sku: string }>, "sku">;
  via: Via<string[], typeof split, typeof join>;
  lazy: Lazy<bigint>;
  secret: Secret<string>;
  buffer: Buffer;
  iterable: Iterable<bigint>;
  flags: Access & Flags;
  separated: Separated<number[]>;
  jsonText: JsonText<{ at: Date }>;
}

const at = new Date(1577934245678);
const everything: Everything = {
  text: 'a"\n\ud800',
  number: -1.5,
  flag: true,
  nothing: null,
  level: Level.High,
  template: "id-7",
  iso: at,
  farYear: new Date(Date.UTC(12000, 0)),
  unix: at,
  unixMs: at,
  pattern: new Date(Date.UTC(2020, 0, 2)),
  bigint: -(2n ** 64n),
  url: new URL("https://example.org/a b"),
  bytes: new Uint8Array([0, 255, 62, 254]),
  list: [1, 2],
  tuple: ["a"],
  set: new Set(["x", "y"]),
  record: { "Some Key": 1 },
  textMap: new Map([["k", 1]]),
  numberMap: new Map([[1.5, 1]]),
  pairs: new Map([[at, 1]]),
  mixedKeys: new Map<string | number, number>().set(1, 1).set("1", 2),
  unknown: { a: [null] },
  instance: Object.assign(new Email("a@b.org"), { verified: true }),
  props: new Person({ name: "n" }),
  toJson: new Colour("#fff"),
  variant: { r: 1 },
  cased: { userID: 1 },
  renamed: 1,
  nested: 1,
  flat: { flatKey: 1 },
  keyed: new Map([["s", { sku: "s" }]]),
  via: ["a", "b"],
  lazy: 1n,
  secret: "s",
  buffer: Buffer.of(0, 255, 62, 254),
  iterable: [1n, 2n],
  flags: Access.Read | Access.Write,
  separated: [1, 2],
  jsonText: { at },
};

const stored: unknown = JSON.parse(readFileSync(new URL("stored-data.json", import.meta.url), "utf8"));

test("stored data maps back", () => {
  expect(map<Everything>(stored)).toStrictEqual(everything);
});

test("every type still has the wire form that was stored", () => {
  expect(serialize(everything)).toStrictEqual(stored);
  expect(stringify(everything)).toBe(JSON.stringify(stored));
});

interface ShopProps {
  city: string;
  size: { width: number };
  items: Map<string, { sku: string }>;
  tags: string[];
  name: string;
}
class Shop {
  readonly city: From<string, ["address", "city"]>;
  readonly size: Flatten<{ width: number }>;
  readonly items: KeyedBy<Map<string, { sku: string }>, "sku">;
  readonly tags: Via<string[], typeof split, typeof join>;
  readonly name: Key<string, "title">;
  constructor(props: ShopProps) {
    this.city = props.city;
    this.size = props.size;
    this.items = props.items;
    this.tags = props.tags;
    this.name = props.name;
  }
}

test("what format version 1 stored for wired fields that `props` fills migrates whole", () => {
  const old = JSON.parse('{"city":"Oslo","size":{"width":1},"items":{"s":{"sku":"s"}},"tags":["a","b"],"name":"n"}');
  const shop = new Shop({
    city: "Oslo",
    size: { width: 1 },
    items: new Map([["s", { sku: "s" }]]),
    tags: ["a", "b"],
    name: "n",
  });
  // Without the migration it is refused, and not misread.
  expect(tryMap<Shop>(old).ok).toBe(false);
  const migrated = stringify(new Shop(map<ShopProps>(old)));
  expect(migrated).toBe('{"address":{"city":"Oslo"},"width":1,"items":[{"sku":"s"}],"tags":"a,b","title":"n"}');
  expect(map<Shop>(JSON.parse(migrated))).toStrictEqual(shop);
});
