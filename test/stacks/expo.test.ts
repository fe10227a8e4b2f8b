import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { adviceFor, moldApp, REPORT } from "../hosts/support/molds.js";
import { outputOf } from "../hosts/support/project.js";
import { reportOnPage } from "./support/page.js";
import { StackProject } from "./support/stack.js";

const OFFLINE = { EXPO_OFFLINE: "1", EXPO_NO_TELEMETRY: "1", EXPO_NO_DEPENDENCY_VALIDATION: "1" };

const APP = `import { Text } from "react-native";
import { report } from "./src/report";

export default function App() {
  return <Text id="report">{report()}</Text>;
}`;

/** A whole application needs a device. This takes only the part of React Native that names the platform. */
const WITHOUT_DEVICE = `import "react-native/Libraries/Core/setUpNavigator";
import { report } from "./src/report";
console.log(report());`;

const RUN_BUNDLE = `import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
runInNewContext(readFileSync(process.argv[2], "utf8"), { console });`;

test("Expo's blank template bundles a generated mapper for the web and for Android", async () => {
  const project = new StackProject("expo", { ...moldApp(""), "run-bundle.mjs": RUN_BUNDLE });
  cpSync(project.tool("expo-template-blank-typescript"), project.folder, { recursive: true });
  project.write({ "App.tsx": APP });
  const env = { ...OFFLINE, __UNSAFE_EXPO_HOME_DIRECTORY: project.path(".home") };
  const exported = (...args: string[]) =>
    outputOf(project.start(process.execPath, [project.tool("expo/bin/cli"), "export", ...args], env).finished);

  expect(await outputOf(project.typemold("generate"))).toBe("Wrote src/user.gen.ts");
  await outputOf(project.node(project.tool("typescript/bin/tsc"), "--noEmit"));
  await exported("--platform", "web", "--platform", "android");
  expect(await reportOnPage(project, "dist")).toContain(REPORT.number);
  // Hermes has compiled it.
  expect(project.list("dist").filter((name) => name.endsWith(".hbc"))).toHaveLength(1);

  project.write({ "index.ts": WITHOUT_DEVICE });
  await exported("--platform", "android", "--no-bytecode");
  const bundle = project.list("dist").find((name) => name.endsWith(".js"));
  const printed = await outputOf(project.node("run-bundle.mjs", `dist/${bundle}`));
  expect(printed).toContain(REPORT.number);
  expect(printed).toContain(adviceFor("React Native"));
});
