import { EDITOR_PLUGIN, TRANSFORMER, type PluginEntry } from "../project/tsconfig.js";

/** It has no options, so a project behaves the same with it and without it. */
export const NEW_ENTRY: PluginEntry = { transform: TRANSFORMER, name: EDITOR_PLUGIN };

/** On one line, as both JSON and JavaScript. */
export const NEW_ENTRY_TEXT = JSON.stringify(NEW_ENTRY, null, 1).replace(/\n ?/g, " ");
