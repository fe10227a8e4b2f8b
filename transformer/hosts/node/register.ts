import { register } from "node:module";
import { hookRequire } from "./require-hooks.js";

process.setSourceMapsEnabled(true);
hookRequire();
register("./module-hooks.js", import.meta.url);
