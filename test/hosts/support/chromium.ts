import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

/** For Playwright's `launch`. */
export function chromiumOptions(): { executablePath: string; args: string[] } {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to the path of a browser like it.");
  return { executablePath, args: QUIET };
}
