import Module from "node:module";
import { getEnvironmentData, isMainThread, setEnvironmentData } from "node:worker_threads";
import { hasSoundInThreadHooks, inThreadHooks, type InThreadHooks } from "./in-thread-hooks.js";
import { receiveNotices } from "./notices.js";
import { hookRequire } from "./require-hooks.js";
import { shareFormats } from "./running-formats.js";

/** Under `--require`, the thread of the hooks runs this file too, and would wait for itself. */
const IS_HOOKS_THREAD = "typemold: is the thread of the hooks";

function startHooksThread(): void {
  const ports = [receiveNotices(), shareFormats()];
  setEnvironmentData(IS_HOOKS_THREAD, true);
  Module.register("./module-hooks.js", import.meta.url, { data: ports, transferList: ports });
  setEnvironmentData(IS_HOOKS_THREAD, false);
}

const { registerHooks } = Module as { registerHooks?: (hooks: InThreadHooks) => void };

// It learns which files to watch as it loads them, and typemold loads them first.
if (isMainThread && process.execArgv.some((flag) => /[\\/]tsx[\\/]dist[\\/]preflight/.test(flag)))
  console.error(
    'typemold: tsx is not needed, and "tsx watch" would miss edits. Run "node --watch --import typemold/register".',
  );

process.setSourceMapsEnabled(true);
hookRequire();
if (registerHooks && hasSoundInThreadHooks(process.versions.node)) registerHooks(inThreadHooks);
else if (!getEnvironmentData(IS_HOOKS_THREAD)) startHooksThread();
