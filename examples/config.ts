// Try: APP_PORT=80a APP_API_TOKEN=short npm start -- config
import {
  tryMap,
  type Default,
  type Flatten,
  type Int,
  type Max,
  type Min,
  type MinLength,
  type Secret,
  type With,
} from "typemold";

interface Database {
  url?: URL;
  poolSize: Default<Int & Min<1>, 10>;
}

interface Config {
  port: Default<Int & Min<1> & Max<65535>, 3000>;
  debug: Default<boolean, false>;
  logLevel: Default<"error" | "warn" | "info", "info">;
  apiToken?: Secret<string & MinLength<16>>;
  database: Flatten<Database & With<{ keys: { case: "CONSTANT_CASE"; prefix: "APP_DB_" } }>>;
}

const config = tryMap<Config>(process.env, { coerce: "env", keys: { case: "CONSTANT_CASE", prefix: "APP_" } });

if (config.ok) {
  const { port, debug, logLevel, database } = config.value;
  console.log({ port, debug, logLevel, poolSize: database.poolSize });
} else {
  for (const { path, message } of config.issues) console.log(`${path[0]}: ${message}`);
}
