import { map, mapper, options, serialize, tryMap } from "typemold";
import type * as t from "typemold";
import { expect, onTestFinished, test } from "vitest";
import { faults } from "../support/results.js";

const fromEnv = options({ coerce: "env", keys: { prefix: "SHOP_", case: "CONSTANT_CASE" }, unknownKeys: "reject" });

class Cache {
  constructor(readonly ttlSeconds = 60) {}
}

interface Config {
  name: t.Default<string, "shop">;
  ports: t.Default<t.Int[], [80]>;
  db: { url: t.Secret<URL>; replica?: { host: string } };
  cache: Cache;
  queues: { name: string }[];
  limits: Record<string, number>;
  mode?: t.Key<string, "NODE_ENV">;
}

const config = mapper<Config>(fromEnv);
const least = { SHOP_DB__URL: "pg://db/" };

test("a blank is unset, lists have commas, and __ nests", () => {
  const env = {
    ...least,
    HOME: "/",
    OTHER__THING: "1",
    NODE_ENV: "test",
    SHOP_NAME: "",
    SHOP_PORTS: "1, 2,",
    SHOP_DB__REPLICA__HOST: "",
    SHOP_QUEUES__0__NAME: "mail",
    SHOP_LIMITS__per__day: "5",
  };
  const expected = {
    name: "shop",
    ports: [1, 2],
    db: { url: new URL("pg://db/") },
    cache: new Cache(),
    queues: [{ name: "mail" }],
    limits: { per__day: 5 },
    mode: "test",
  };
  expect(config.map(env)).toStrictEqual(expected);
  expect(config.map(serialize<Config>(expected, fromEnv))).toStrictEqual(expected);
});

test("an issue names its variable, and shows no secret", () => {
  expect(faults(config.tryMap({}))).toBe("missing_key SHOP_DB__URL");
  const result = config.tryMap({ SHOP_DB__URL: "hunter2", SHOP_DB__USR: "a", SHOP_PORTS: "1,x", SHOP_NAEM: "b" });
  expect(faults(result)).toBe(
    "invalid_type SHOP_PORTS.1, invalid_format SHOP_DB__URL, unknown_key SHOP_DB__USR, unknown_key SHOP_NAEM",
  );
  expect(JSON.stringify(result)).not.toContain("hunter2");
  expect(faults(config.tryMap({ ...least, SHOP_QUEUES__99999__NAME: "a" }))).toBe("too_big SHOP_QUEUES");
  type Rules = { db: { rules: t.JsonText<{ max: number }> } };
  expect(faults(tryMap<Rules>({ SHOP_DB__RULES: '{"MAX":""}' }, fromEnv))).toBe("invalid_type SHOP_DB__RULES.MAX");

  const heard: unknown[] = [];
  type Lenient = { db: { size: t.Fallback<number, 1> } };
  map<Lenient>({ SHOP_DB__SIZE: "x" }, { ...fromEnv, onFallback: ([issue]) => heard.push(issue?.path) });
  expect(heard).toEqual([["SHOP_DB__SIZE"]]);
});

test("process.env itself is read", () => {
  Object.assign(process.env, least);
  onTestFinished(() => void delete process.env.SHOP_DB__URL);
  expect(config.map(process.env).db.url.host).toBe("db");
});

test("it holds in a union, a Patch and a flattened group", () => {
  type Store = { kind: "s3"; s3: { bucket: string } } | { kind: "disk" };
  expect(map<Store>({ PATH: "/", SHOP_KIND: "s3", SHOP_S3__BUCKET: "b" }, fromEnv)).toEqual({
    kind: "s3",
    s3: { bucket: "b" },
  });
  expect(map<t.Patch<Config>>({ SHOP_NAME: "", SHOP_PORTS: "3" }, fromEnv)).toStrictEqual({ ports: [3] });

  type Db = { host: t.Default<string, "localhost">; port: t.Default<number, 5432> };
  type Prefixed = t.With<{ keys: { prefix: "DB_"; case: "CONSTANT_CASE" } }>;
  const env = { PATH: "/", DB_PORT: "1", DB_HOST: "" };
  expect(map<{ db: t.Flatten<t.Patch<Db> & Prefixed> }>(env, fromEnv)).toStrictEqual({ db: { port: 1 } });
  expect(faults(tryMap<{ db: t.Flatten<Db & Prefixed> }>({ ...env, DB_PROT: "1" }, fromEnv))).toBe(
    "unknown_key DB_PROT",
  );
});
