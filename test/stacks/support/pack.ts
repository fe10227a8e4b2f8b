import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installNodes } from "../../hosts/support/nodes.js";
import { REPOSITORY } from "../../hosts/support/places.js";

/** Its node_modules holds the packed typemold, with its dependencies inside it. */
export const PACKED = join(REPOSITORY, "test/stacks/.scratch");

export default function pack(): void {
  const npm = (cwd: string, ...args: string[]) => execFileSync("npm", args, { cwd, encoding: "utf8" }).trim();
  installNodes();
  rmSync(PACKED, { recursive: true, force: true });
  mkdirSync(PACKED, { recursive: true });
  const tarball = npm(REPOSITORY, "pack", "--silent", "--ignore-scripts", "--pack-destination", PACKED);
  writeFileSync(join(PACKED, "package.json"), "{}");
  npm(PACKED, "install", "--silent", "--prefer-offline", "--no-audit", "--install-strategy=shallow", `./${tarball}`);
}
