/** The model, whose edit a watcher has to follow. */
export const modelWith = (age: "number" | "string") => ({
  "src/user.ts": `export class User {
  readonly born: Date;
  readonly age: ${age};
  constructor(born: Date, age: ${age}) {
    this.born = born;
    this.age = age;
  }
}
`,
});

/** An application whose `src/report` runs a generated mapper and an uncompiled call. Its imports have this ending. */
export const moldApp = (ending: "" | ".js" | ".ts") => ({
  ...modelWith("number"),
  "src/user.mold.ts": `import { mapper } from "typemold";
import type { User } from "./user${ending}";

export const users = mapper<User>();
`,
  "src/report.ts": `import { map } from "typemold";
import { User } from "./user${ending}";
import { users } from "./user.gen${ending}";

function read(input: unknown): string {
  const result = users.tryMap(input);
  if (!result.ok) return "refused " + result.issues.map(({ path }) => path.join(".")).join();
  return (result.value instanceof User ? "User of " : "object of ") + result.value.born.getUTCFullYear();
}

function uncompiled(): string {
  try {
    // typemold-ignore 92008
    return map<string>("compiled");
  } catch (error) {
    return (error as Error).message;
  }
}

export const report = () =>
  [read({ born: "1990-05-17", age: 36 }), read({ born: "soon", age: "36" }), uncompiled()].join("; ");
`,
});

export const REPORT = { number: "User of 1990; refused born,age; ", string: "refused age; refused born; " };

/** What an uncompiled call says where the way in is `generate`. */
export const adviceFor = (stack: string) =>
  `With ${stack}, move the call to a file named x.mold.ts, run "npx typemold generate"`;
