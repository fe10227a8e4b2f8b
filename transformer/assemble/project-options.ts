import type { CallName, Request } from "../model/calls.js";
import { constantOfJson, dataOf } from "../read/calls/constants.js";
import { canUse } from "../read/calls/option-uses.js";
import { readOptionsModule } from "../read/calls/options-module.js";
import { readOptions, type ReadOptions } from "../read/calls/options.js";
import type { Reader } from "../read/reader.js";

type PluginEntry = Readonly<Record<string, unknown>>;

/** What holds for every call: the options of the plugin entry, and over them those of the module that it names. */
export interface ProjectOptions extends Omit<ReadOptions, "runTime"> {
  readonly runTime: Pick<Request, "runTimeDefaults" | "importedDefaults">;
}

export function readProjectOptions(reader: Reader, call: CallName, { options, ...entry }: PluginEntry): ProjectOptions {
  const far = readOptions(reader, constantOfJson(entry), "the plugin entry");
  const module = readOptionsModule(reader, options);
  const near = module && readOptions(reader, module.constant, "the options module", { step: `${options}` }, module);
  const runTime = [...new Map([...far.runTime, ...(near?.runTime ?? [])])];
  const imported = runTime.flatMap(([name, data]) => {
    const reference = data === undefined && canUse(call, name) && module?.referenceTo([name]);
    return reference ? [[name, reference] as const] : [];
  });
  return {
    forTypes: { ...far.forTypes, ...near?.forTypes },
    forCall: { ...far.forCall, ...near?.forCall },
    runTime: {
      runTimeDefaults: Object.fromEntries(runTime.filter(([, data]) => data !== undefined)),
      importedDefaults: Object.fromEntries(imported),
    },
  };
}

/** One option, ahead of the others. Its faults are reported with theirs. */
export function projectOption(reader: Reader, entry: PluginEntry, name: string): unknown {
  const constant = readOptionsModule(reader, entry.options)?.constant;
  const own = constant?.kind === "record" ? constant.entries.get(name) : undefined;
  return (own && dataOf(own)?.data) ?? entry[name];
}
