import Module from "node:module";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { hasSoundInThreadHooks, inThreadHooks, type InThreadHooks } from "./in-thread-hooks.js";
import { receiveNotices } from "./notices.js";
import { hookRequire } from "./require-hooks.js";

/** Under `--require`, the thread of the hooks runs this file too, and would wait for itself. */
const IS_HOOKS_THREAD = "typemold: is the thread of the hooks";

function startHooksThread(): void {
  const port = receiveNotices();
  setEnvironmentData(IS_HOOKS_THREAD, true);
  Module.register("./module-hooks.js", import.meta.url, { data: port, transferList: [port] });
  setEnvironmentData(IS_HOOKS_THREAD, false);
}

const { registerHooks } = Module as { registerHooks?: (hooks: InThreadHooks) => void };

process.setSourceMapsEnabled(true);
hookRequire();
if (registerHooks && hasSoundInThreadHooks(process.versions.node)) registerHooks(inThreadHooks);
else if (!getEnvironmentData(IS_HOOKS_THREAD)) startHooksThread();
