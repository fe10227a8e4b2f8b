export { fromForm, type FormFields } from "./form.js";
export { fromJsonLines, type JsonLinesInput, type JsonLinesOptions } from "./json-lines.js";
