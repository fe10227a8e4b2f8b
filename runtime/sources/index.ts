export { fromForm, type FormFields } from "./form.js";
export { fromJsonArray, type JsonArrayInput, type JsonArrayOptions } from "./json-array.js";
export { fromJsonLines, type JsonLinesInput, type JsonLinesOptions } from "./json-lines.js";
