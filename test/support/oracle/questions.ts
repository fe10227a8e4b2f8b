import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

export type Path = (string | number)[];

/** `Declares` is `true` if a member of `T` that `V` fits has a place for the value at `Path`, and `never` otherwise. */
const HELPERS = `
declare const mark: unique symbol;
type Wire<Enum> = Enum extends string ? \`\${Enum}\` : Enum;
type ItemAt<T, V, Index> = T extends readonly [...infer Init, infer Last]
  ? V extends [...infer Before, unknown] ? (Index extends Before["length"] ? Last : ItemAt<Init, Before, Index>) : never
  : T[Index & keyof T];
type Declares<T, V, Path> = T extends unknown
  ? [V] extends [T]
    ? Path extends [infer Key, ...infer Rest]
      ? [keyof T] extends [never]
        ? true
        : V extends unknown[]
          ? Declares<ItemAt<T, V, Key>, V[Key & keyof V], Rest>
          : Key extends keyof T ? Declares<T[Key], V[\`\${Key & (string | number)}\` & keyof V], Rest> : never
      : true
    : never
  : never;
`;

/** Text in a type that only the checker gets to see. To typemold it is a comment. */
export const forChecker = (text: string) => `/*<${text}>*/`;

/**
 * A member that the checker finds in every JSON object and in nothing else. An object type that has it is spared
 * weak-type detection, and takes no array or primitive: two points on which typemold differs by design.
 */
export const OBJECTS_ONLY = "[mark]: never;";

const revealed = (source: string) => source.replace(/\/\*<(.*?)>\*\//g, "$1");

/** JSON text is a type too, and a value of that type is not subject to the excess-property check. */
function typeOfValue(value: unknown, extra: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => typeOfValue(item, extra)).join(",")}]`;
  const properties = Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}:${typeOfValue(part, extra)};`);
  return `{${properties.join("")}${extra}}`;
}

/** To the checker, the key `"1"` and the key `1` are different types. */
const typeOfKey = (key: string | number) =>
  typeof key === "string" && Number.isFinite(+key) && String(+key) === key ? `"${key}" | ${key}` : JSON.stringify(key);

/** Collects yes-or-no questions, and puts them to the project's own `tsc` in one run, a line each. */
export class Questions {
  private readonly lines: string[];
  private readonly listeners = new Map<number, (isYes: boolean) => void>();
  private readonly names = new Map<unknown, string>();
  private readonly extra: string;

  constructor(declarations: string) {
    this.extra = declarations.includes(OBJECTS_ONLY) ? OBJECTS_ONLY : "";
    this.lines = `${revealed(declarations)}${HELPERS}export {};`.split("\n");
  }

  fits(type: string, value: unknown, listener: (isYes: boolean) => void) {
    this.ask(`const t: ${type} = ${this.nameOf(value)};`, listener);
  }

  declares(type: string, value: unknown, path: Path, listener: (isYes: boolean) => void) {
    const keys = path.map(typeOfKey).join(", ");
    this.ask(`const t: Declares<${type}, typeof ${this.nameOf(value)}, [${keys}]> = true;`, listener);
  }

  answer(folder: string) {
    writeFileSync(join(folder, "questions.ts"), this.lines.join("\n"));
    const config = { extends: "./tsconfig.json", files: ["questions.ts"], compilerOptions: { noEmit: true } };
    writeFileSync(join(folder, "questions.json"), JSON.stringify(config));
    const command = ["node_modules/typescript/bin/tsc", "-p", "questions.json", "--pretty", "false"];
    const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8", maxBuffer: 1e9 });
    if (stderr) throw new Error(stderr);
    const refused = new Set<number>();
    for (const error of stdout.split("\n").filter((line) => /error TS\d+/.test(line))) {
      const [, line, code = ""] = /^questions\.ts\((\d+),\d+\): error TS(\d+)/.exec(error) ?? [];
      const isAnswer = this.listeners.has(Number(line)) && /^(2322|2559|2739|2740|2741|2820|2696)$/.test(code);
      if (!isAnswer) throw new Error(`${error}\n${this.lines[Number(line) - 1]}`);
      refused.add(Number(line));
    }
    for (const [line, listener] of this.listeners) listener(!refused.has(line));
  }

  private ask(statement: string, listener: (isYes: boolean) => void) {
    // A function of its own keeps each statement out of the flow analysis of all the others.
    this.listeners.set(this.lines.push(`() => { ${statement} };`), listener);
  }

  private nameOf(value: unknown) {
    if (!this.names.has(value)) {
      this.names.set(value, `v${this.names.size}`);
      this.lines.push(`declare const ${this.names.get(value)}: ${typeOfValue(value, this.extra)};`);
    }
    return this.names.get(value);
  }
}
