import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./places.js";

const README = readFileSync(join(REPOSITORY, "README.md"), "utf8");

const firstBlock = (language: string) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "ms").exec(README)?.[1] ?? "";

const code = firstBlock("ts");
const script = firstBlock("sh");

/** The README's first example, and the commands that follow it. */
export const QUICK_START = {
  code,
  fileName: /^\/\/ (\S+)/.exec(code)?.[1] ?? "",
  output: Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm), ([, text]) => text).join("\n"),
  commands: script.replace(/ *#.*/g, "").trim().split("\n"),
  /** What a comment offers in place of the last command. */
  alternative: /# or "(.*?)"/.exec(script)?.[1] ?? "",
};
