// Nest's command loads `<name>/plugin` for each of the `plugins` in nest-cli.json.
import type TS from "typescript";
import { classicChecker } from "../../checker/classic.js";
import { UserError } from "../errors.js";
import { compilerPath } from "../project/paths.js";
import { pluginEntryOf, readWrittenConfig } from "../project/tsconfig.js";
import { documentingConstraints } from "./nest-swagger.js";
import { installedCompiler, transformerForBuilder } from "./transformer.js";

/** The plugin for nest-cli.json. Nest calls it once for each program, before anything is emitted. */
export function before(options: object, program: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const [option] = Object.keys(options);
  if (option !== undefined) {
    throw new UserError(`typemold: move "${option}" from nest-cli.json to the plugin entry in tsconfig.json.`);
  }
  const { configFilePath } = program.getCompilerOptions();
  const config = typeof configFilePath === "string" ? readWrittenConfig(compilerPath(configFilePath)) : undefined;
  const ts = installedCompiler();
  const documenting = documentingConstraints(ts, classicChecker(ts, program));
  const compiling = transformerForBuilder(program, (config && pluginEntryOf(config)) ?? {});
  return (context) => {
    const [document, compile] = [documenting(context), compiling(context)];
    return (file) => compile(document(file));
  };
}
