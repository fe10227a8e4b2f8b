import Module from "node:module";
import { hasSoundInThreadHooks, inThreadHooks, type InThreadHooks } from "./in-thread-hooks.js";
import { receiveNotices } from "./notices.js";
import { hookRequire } from "./require-hooks.js";

const { registerHooks } = Module as { registerHooks?: (hooks: InThreadHooks) => void };

process.setSourceMapsEnabled(true);
hookRequire();
if (registerHooks && hasSoundInThreadHooks(process.versions.node)) {
  registerHooks(inThreadHooks);
} else {
  const port = receiveNotices();
  Module.register("./module-hooks.js", import.meta.url, { data: port, transferList: [port] });
}
