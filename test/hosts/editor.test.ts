import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { describe, expect, onTestFinished, test } from "vitest";
import { installation } from "./support/places.js";
import { outputOf, TestProject } from "./support/project.js";

/** A real tsserver, spoken to as an editor does. */
function startServer(project: TestProject, probeLocation: string) {
  // The test's compiler is a link, so the plugin is not beside it as it is in a user's project.
  const flags = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", probeLocation];
  const server = spawn(process.execPath, [project.tool("typescript/lib/tsserver.js"), ...flags], {
    cwd: project.folder,
  });
  onTestFinished(() => void server.kill());
  const waiting = new Map<number, (body: unknown) => void>();
  createInterface({ input: server.stdout }).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    waiting.get(message.request_seq)?.(message.body);
  });
  let seq = 0;
  const send = (command: string, args: object) =>
    new Promise((resolve) => {
      waiting.set(++seq, resolve);
      server.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    });
  return {
    /** Puts unsaved text in a file. */
    type: (name: string, fileContent: string) =>
      send("updateOpen", { openFiles: [{ file: project.path(name), fileContent }] }),
    reload: () => send("reloadProjects", {}),
    async underlined(name: string) {
      const found = (await send("semanticDiagnosticsSync", { file: project.path(name) })) as Underline[];
      return found.map(
        ({ category, code, start, end }) => `${category} ${code} ${start.line}:${start.offset}-${end.offset}`,
      );
    },
  };
}

interface Underline {
  readonly category: string;
  readonly code: number;
  readonly start: { line: number; offset: number };
  readonly end: { offset: number };
}

const MAIN = `import { map } from "typemold";
import type { Note } from "./note.js";
export const note = map<Partial<Note>>({});
export const count: number = "1";
`;

describe.each(["5.9", "6.0"] as const)("tsserver %s", (version) => {
  test("underlines errors and warnings beside its own, and follows an unsaved type in another file", async () => {
    const project = new TestProject(version, {
      "package.json": { type: "module" },
      "src/main.ts": MAIN,
      "src/note.ts": "export interface Note { key: symbol }",
    });
    await outputOf(project.typemold("init"));
    const editor = startServer(project, installation(version));
    const own = "error 2322 4:14-19";

    await editor.type("src/main.ts", MAIN);
    expect(await editor.underlined("src/main.ts")).toEqual([own, "error 91013 3:21-43"]);

    // As after an edit to the tsconfig, which makes the server apply its plugins a second time.
    await editor.reload();
    expect(await editor.underlined("src/main.ts")).toEqual([own, "error 91013 3:21-43"]);

    await editor.type(
      "src/note.ts",
      'import type { Message } from "typemold"; export interface Note { key: Message<string, "{nope}"> }',
    );
    expect(await editor.underlined("src/main.ts")).toEqual([own, "warning 92013 3:21-43"]);
    expect(await editor.underlined("src/note.ts")).toEqual([]);

    await editor.type("src/note.ts", "export interface Note { key: string }");
    expect(await editor.underlined("src/main.ts")).toEqual([own]);

    await editor.type("src/main.ts", `${MAIN}map<{ a: Note & }>(`);
    expect(await editor.underlined("src/main.ts")).toContain(own);
  });
});
