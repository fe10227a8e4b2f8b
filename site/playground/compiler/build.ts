import ts from "typescript";
import { errorsIn, type BuildDiagnostic, type FileChanges } from "../../../transformer/changes.js";
import { classicChecker } from "../../../transformer/checker/classic.js";
import { createCompiler } from "../../../transformer/compile.js";
import { printDeclarations } from "../../../transformer/declarations.js";
import { splice } from "../../../transformer/hosts/splice.js";
import type { Build, BuildMessage, Program } from "../messages.ts";
import { MAIN, programOf, toCommonJs } from "./program.ts";
import { schemaSource } from "./schema-source.ts";

function compile(program: ts.Program): FileChanges | undefined {
  return createCompiler(classicChecker(ts, program), { pluginEntry: {}, importsName: "source" }).compileFile(MAIN);
}

function moduleOf(source: string, changes: FileChanges | undefined): string {
  return toCommonJs(changes ? splice(MAIN, source, changes).code : source);
}

function ofTypeScript({ start = 0, length = 0, code, messageText }: ts.Diagnostic): BuildMessage {
  const message = `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  return { from: start, to: start + length, severity: "error", message };
}

function ofTypemold({ span, severity, code, message }: BuildDiagnostic): BuildMessage {
  return { from: span.start, to: span.end, severity, message: `TS${code}: ${message}` };
}

function schemaOf(file: ts.SourceFile, checker: ts.TypeChecker): Program["schema"] {
  const source = schemaSource(file, checker);
  if (!source) return { reason: "The default export has no call that names a type, such as map<User>(json)." };
  const changes = compile(programOf(source));
  const [error] = errorsIn(changes);
  return error ? { reason: ofTypemold(error).message } : { code: moduleOf(source, changes) };
}

export function build(source: string): Build {
  const program = programOf(source);
  const file = program.getSourceFile(MAIN) as ts.SourceFile;
  const syntax = program.getSyntacticDiagnostics(file);
  const typeErrors = syntax.length > 0 ? syntax : program.getSemanticDiagnostics(file);
  if (typeErrors.length > 0) return { messages: typeErrors.map(ofTypeScript) };

  const changes = compile(program);
  const messages = changes?.diagnostics.map(ofTypemold) ?? [];
  if (errorsIn(changes).length > 0) return { messages };
  const generated = changes ? printDeclarations(changes.declarations).trim() : "// There is no call to compile.";
  const schema = schemaOf(file, program.getTypeChecker());
  return { messages, output: { generated, program: { main: moduleOf(source, changes), schema } } };
}
