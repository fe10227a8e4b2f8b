import { beforeAll, describe, expect, test, vi } from "vitest";
import { joinFileName, specifierFrom } from "../../transformer/checker/file-names.js";
import { sourceFileOf } from "../../transformer/hosts/bundlers/source-files.js";
import { outputNames } from "../../transformer/hosts/cli/output-names.js";
import { errorCount } from "../../transformer/hosts/cli/report.js";
import { neededRoots } from "../../transformer/hosts/project/needed-roots.js";
import { compilerPath, findUp, isInPackage, shownPath, spelledLike } from "../../transformer/hosts/project/paths.js";
import { configFileAt, readWrittenConfig } from "../../transformer/hosts/project/tsconfig.js";
import { entryPointsOf } from "../../transformer/read/references/package-entries.js";

const FILES = vi.hoisted((): Record<string, string> => ({
  "C:/work/app/tsconfig.json": '{\r\n  "extends": "..\\\\base"\r\n}\r\n',
  "C:/work/base.json": '{ "compilerOptions": { "strict": true } }',
  "C:/work/app/src/main.ts": "",
  "//server/share/tsconfig.json": "{}",
  "//server/share/node_modules/coin/package.json": '{ "exports": { "./mint": "./lib/mint.js" } }',
}));

vi.mock("node:path", async (original) => (await original<typeof import("node:path")>()).win32);

// As Windows finds a file: by either slash, in any case.
vi.mock("node:fs", async (original) => {
  const key = (path: string) => path.replaceAll("\\", "/").replace("//?/", "").toLowerCase();
  const textOf = (path: string) => Object.entries(FILES).find(([name]) => key(name) === key(path))?.[1];
  return {
    ...(await original<object>()),
    existsSync: (path: string) => textOf(path) !== undefined,
    statSync: (path: string) => (textOf(path) === undefined ? undefined : { isFile: () => true }),
    readFileSync: (path: string, encoding?: string) => (encoding ? textOf(path) : Buffer.from(textOf(path) ?? "")),
  };
});

beforeAll(() => {
  // An editor's terminal often starts with a small drive letter.
  const cwd = vi.spyOn(process, "cwd").mockReturnValue("c:\\work\\app");
  return () => cwd.mockRestore();
});

describe("on Windows", () => {
  test.each([
    ["src\\main.ts", "C:/work/app/src/main.ts"],
    ["c:/work/app/src/main.ts", "C:/work/app/src/main.ts"],
    ["C:\\work\\lib\\..\\app\\src/main.ts", "C:/work/app/src/main.ts"],
    ["\\\\?\\c:\\work\\app\\src\\main.ts", "C:/work/app/src/main.ts"],
    ["\\work\\main.ts", "C:/work/main.ts"],
    ["\\\\server\\share\\main.ts", "//server/share/main.ts"],
    ["\\\\?\\UNC\\server\\share\\main.ts", "//server/share/main.ts"],
  ])("%s has the one name %s", (path, name) => {
    expect(compilerPath(path)).toBe(name);
  });

  test("a message names a file as the compiler does", () => {
    const names = ["C:/work/app/src/main.ts", "c:\\work\\lib\\id.ts", "d:\\id.ts"];
    expect(names.map(shownPath)).toEqual(["src/main.ts", "../lib/id.ts", "D:/id.ts"]);
  });

  test("a module that we resolve for Rollup has the id that Rollup itself would give it", () => {
    expect(spelledLike("c:\\work\\app\\main.ts", "C:/work/lib/id.ts")).toBe("c:\\work\\lib\\id.ts");
    expect(spelledLike("c:\\work\\app\\main.ts", "D:/lib/id.ts")).toBe("D:\\lib\\id.ts");
  });

  test("errors are counted in a report with drives and CRLF", () => {
    const report =
      "D:/a.ts(1,2): error TS2322: No.\r\nD:/a.ts(2,1): warning TS92001: So.\r\nD:/b.ts:3:4 - error TS1005: No.\r\n";
    expect(errorCount(report)).toBe("Found 2 errors");
  });

  test("a search upwards ends at the drive or the share", () => {
    expect(findUp("src", "tsconfig.json")).toBe("C:/work/app/tsconfig.json");
    expect(findUp("\\\\server\\share\\a\\b", "tsconfig.json")).toBe("//server/share/tsconfig.json");
    expect([findUp("d:\\a", "tsconfig.json"), findUp("//server/other/a", "tsconfig.json")]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("a tsconfig is found by its folder, and extends one named with a backslash", () => {
    expect(readWrittenConfig(configFileAt(".\\"))).toMatchObject({
      files: ["C:/work/app/tsconfig.json", "C:/work/base.json"],
      compilerOptions: { strict: true },
    });
  });

  test("a package's file is known as one", () => {
    expect(isInPackage(compilerPath("node_modules\\coin\\index.d.ts"))).toBe(true);
  });

  test.each([
    ["C:\\work\\app\\src\\main.ts?v=1", "C:\\work\\app\\src\\main.ts"],
    ["\\\\?\\C:\\work\\app\\src\\main.ts?v=1", "\\\\?\\C:\\work\\app\\src\\main.ts"],
    ["C:/work/app/src/main.ts?raw", undefined],
  ])("the module %s is the source file %s", (id, fileName) => {
    expect(sourceFileOf(id)).toBe(fileName);
  });

  test.each([
    ["C:/app/src/a.ts", "C:/app/src/b.ts", "./b.ts"],
    ["c:/app/src/a.ts", "C:/App/lib/B.ts", "../lib/B.ts"],
    ["C:/a.ts", "C:/..lib/b.ts", "./..lib/b.ts"],
    ["C:/app/a.ts", "D:/lib/b.ts", "D:/lib/b.ts"],
    ["//server/share/src/a.ts", "//server/share/b.ts", "../b.ts"],
    ["/app/src/a.ts", "/App/b\\c.ts", "../../App/b\\c.ts"],
  ])("%s imports %s as %s", (importer, target, specifier) => {
    expect(specifierFrom(importer, target)).toBe(specifier);
  });

  test("a share keeps its name in a joined path, and in a package's entry points", () => {
    expect(joinFileName("//server/share/src", "../b.js")).toBe("//server/share/b.js");
    const fileName = "//server/share/node_modules/coin/lib/mint.d.ts";
    expect(entryPointsOf(fileName)).toEqual([{ specifier: "coin/mint", fileName }]);
  });

  test.each(["C:", "C:/app", "//server/share"])(
    "a program in %s does without the roots that it need not read",
    (folder) => {
      const [calls, plain, leaf] = ["calls", "plain", "leaf"].map((name) => `${folder}/${name}.ts`) as [
        string,
        string,
        string,
      ];
      const textOf = (name: string) => (name === plain ? 'import "./leaf.js";\r\n' : "export {};\r\n");
      expect(neededRoots([calls, plain, leaf], (name) => name === calls, textOf)).toEqual([calls]);
    },
  );

  test.each([
    ["src/a.ts", { outDir: "C:/work/app/dist", rootDir: "c:/work/app/src" }, ["dist/a.js"]],
    ["src/a.mts", { outDir: "out\\esm", sourceMap: true }, ["out/esm/src/a.mjs", "out/esm/src/a.mjs.map"]],
    ["src/a.tsx", {}, ["src/a.js"]],
    ["src/a.tsx", { preservesJsx: true }, ["src/a.jsx"]],
    ["a.cts", { outDir: "dist", rootDir: "src" }, ["a.cjs"]],
  ])("%s with %j is emitted as %j", (source, options, outputs) => {
    const names = outputNames(`C:/work/app/${source}`, "C:/work/app/tsconfig.json", {
      preservesJsx: false,
      ...options,
    });
    expect(names).toEqual(outputs.map((output) => `C:/work/app/${output}`));
  });
});
