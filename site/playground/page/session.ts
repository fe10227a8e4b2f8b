import { withBase } from "vitepress";
import { onMounted, onUnmounted, shallowRef, watch, type Ref } from "vue";
import { failure, type Build, type Outcome } from "../messages.ts";
import { Compiler } from "./compiler.ts";
import type { Contents } from "./link.ts";
import { Sandbox } from "./sandbox.ts";

const PAUSE_IN_TYPING = 200;

export interface Report {
  readonly contents: Contents;
  readonly build?: Build;
  /** Nothing if the build has errors. */
  readonly outcome?: Outcome;
}

/** Builds and runs the contents whenever they change. Work that an edit overtakes is never shown. */
export function useReport(contents: Ref<Contents>, root: Ref<HTMLElement | undefined>): Ref<Report | undefined> {
  const report = shallowRef<Report>();
  const folder = withBase("/workers");
  const compiler = new Compiler(folder);
  let sandbox: Sandbox;
  let queue = Promise.resolve();
  let timer: number | undefined;

  async function reportOn(contents: Contents): Promise<Report> {
    try {
      const build = await compiler.build(contents.source);
      return { contents, build, outcome: build.output && (await sandbox.run(build.output.program, contents.input)) };
    } catch (error) {
      return { contents, outcome: failure(String(error)) };
    }
  }

  function update(): void {
    const asked = contents.value;
    const isWanted = () => root.value && contents.value === asked;
    queue = queue.then(async () => {
      const answer = isWanted() && (await reportOn(asked));
      if (answer && isWanted()) report.value = answer;
    });
  }

  onMounted(() => {
    sandbox = new Sandbox(root.value as HTMLElement, folder);
    update();
  });
  watch(contents, () => {
    clearTimeout(timer);
    timer = window.setTimeout(update, PAUSE_IN_TYPING);
  });
  onUnmounted(() => compiler.stop());
  return report;
}
