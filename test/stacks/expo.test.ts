import { cpSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { adviceFor, modelWith, moldApp, REPORT } from "../hosts/support/molds.js";
import { outputOf } from "../hosts/support/project.js";
import { freePort, pageAt } from "../hosts/support/servers.js";
import { reportOnPage } from "./support/page.js";
import { StackProject } from "./support/stack.js";

/** Unless it is headless, the server fetches a debugger and announces itself on the network. */
const OFFLINE = {
  EXPO_UNSTABLE_HEADLESS: "1",
  EXPO_OFFLINE: "1",
  EXPO_NO_TELEMETRY: "1",
  EXPO_NO_DEPENDENCY_VALIDATION: "1",
};

const APP = `import { Text } from "react-native";
import { report } from "./src/report";

export default function App() {
  return <Text id="report">{report()}</Text>;
}`;

/** A whole application needs a device. This takes only the part of React Native that names the platform. */
const WITHOUT_DEVICE = `import "react-native/Libraries/Core/setUpNavigator";
import { report } from "./src/report";
console.log(report());`;

function printedBy(bundle: string): string {
  let printed = "";
  runInNewContext(bundle, { console: { ...console, log: (text: string) => (printed += text) } });
  return printed;
}

test("Expo's blank template exports a generated mapper, and expo start follows an edited type", async () => {
  const project = new StackProject("expo", moldApp(""));
  cpSync(project.tool("expo-template-blank-typescript"), project.folder, { recursive: true });
  project.write({ "App.tsx": APP, "without-device.ts": WITHOUT_DEVICE });
  // Metro does not watch under CI.
  const env = { ...OFFLINE, CI: undefined, __UNSAFE_EXPO_HOME_DIRECTORY: project.path(".home") };
  const expo = (...args: string[]) => project.start(process.execPath, [project.tool("expo/bin/cli"), ...args], env);

  expect(await outputOf(project.typemold("generate"))).toBe("Wrote src/user.gen.ts");
  await outputOf(project.node(project.tool("typescript/bin/tsc"), "--noEmit"));
  await outputOf(expo("export", "--platform", "web", "--platform", "android").finished);
  expect(await reportOnPage(project, "dist")).toContain(REPORT.number);
  // Hermes has compiled it.
  expect(project.list("dist").filter((name) => name.endsWith(".hbc"))).toHaveLength(1);

  const port = await freePort();
  project.startTypemold("generate", "--watch");
  await expect.poll(expo("start", "--localhost", "--port", port).output).toContain("Waiting on");
  const printed = async () => printedBy(await pageAt(port, "/without-device.bundle?platform=android&dev=false"));
  const first = await printed();
  expect(first).toContain(REPORT.number);
  expect(first).toContain(adviceFor("React Native"));
  project.write(modelWith("string"));
  await expect.poll(printed).toContain(REPORT.string);
});
