import { EDITOR_PLUGIN, TRANSFORMER, type PluginEntry } from "../project/tsconfig.js";

/** The options that a new project starts with. An entry that is there already keeps its own. */
export const NEW_ENTRY_OPTIONS: Readonly<Record<string, string | boolean>> = { accessors: true, unions: "exact" };

export const NEW_ENTRY: PluginEntry = { transform: TRANSFORMER, name: EDITOR_PLUGIN, ...NEW_ENTRY_OPTIONS };

/** On one line, as both JSON and JavaScript. */
export const NEW_ENTRY_TEXT = JSON.stringify(NEW_ENTRY, null, 1).replace(/\n ?/g, " ");
