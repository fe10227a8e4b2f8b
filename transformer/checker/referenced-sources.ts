import type TS from "typescript";

/** The sources of the projects that a program refers to, at any distance, by the declaration file built from each. */
export function referencedSourcesOf(ts: typeof TS, program: TS.Program): Map<string, string> {
  const sources = new Map<string, string>();
  const projects = new Set(program.getResolvedProjectReferences());
  for (const project of projects) {
    if (!project) continue;
    const { commandLine, references = [] } = project;
    for (const further of references) projects.add(further);
    for (const source of commandLine.fileNames.filter((name) => program.getSourceFile(name)))
      for (const output of ts.getOutputFileNames(commandLine, source, !ts.sys.useCaseSensitiveFileNames))
        if (/\.d\.[cm]?ts$/.test(output)) sources.set(output, source);
  }
  return sources;
}
