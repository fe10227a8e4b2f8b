import { defineComponent, h, shallowRef, type VNode } from "vue";
import type { BuildMessage, Outcome } from "../messages.ts";
import { Editor } from "./editor.ts";
import type { Report } from "./session.ts";

const TABS = ["Result", "Generated code", "JSON Schema"] as const;
type Tab = (typeof TABS)[number];

const note = (text: string) => h("p", { class: "note" }, text);
const viewer = (kind: "code" | "text", label: string, text: string) =>
  h(Editor, { key: label + kind, kind, label, text });
const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function statusOf({ build, outcome }: Report): string {
  if (!outcome) return counted(build?.messages.filter((it) => it.severity === "error").length ?? 0, "build error");
  if (outcome.kind === "issues") return counted(outcome.text.split("\n").length, "issue");
  return outcome.kind === "value" ? "OK" : "Failed";
}

function buildMessage({ from, severity, message }: BuildMessage, source: string): VNode {
  const line = source.slice(0, from).split("\n").length;
  return h("li", { class: severity }, [h("b", `Line ${line}`), " ", message]);
}

function result({ kind, text }: Outcome): VNode {
  if (kind === "value") return viewer("code", "Result", text);
  const lines = kind === "issues" ? text.split("\n") : [text];
  const items = lines.map((line) => {
    const [, path, message = line] = /^(\$.*?:)( .*)/.exec(line) ?? [];
    return h("li", [path && h("b", path), message]);
  });
  return h("ul", { class: "faults" }, items);
}

function panel(tab: Tab, { contents, build, outcome }: Report): (VNode | undefined)[] {
  if (tab === "Generated code" && build?.output) return [viewer("code", tab, build.output.generated)];
  if (tab === "JSON Schema" && outcome?.schema) {
    return [viewer(outcome.schema.startsWith("{") ? "code" : "text", tab, outcome.schema)];
  }
  const messages = build?.messages.map((it) => buildMessage(it, contents.source)) ?? [];
  return [
    messages.length > 0 ? h("ul", { class: "faults" }, messages) : undefined,
    outcome && result(outcome),
    outcome?.logs ? h("pre", { class: "logs", "aria-label": "Console" }, outcome.logs) : undefined,
  ];
}

export const Output = defineComponent(
  (props: { readonly report: Report | undefined; readonly isBusy: boolean }) => {
    const chosen = shallowRef<Tab>("Result");
    const button = (tab: Tab) =>
      h("button", { "aria-pressed": tab === chosen.value, onClick: () => (chosen.value = tab) }, tab);

    return () => {
      const { report, isBusy } = props;
      const mood = report && (report.outcome?.kind === "value" ? "good" : "bad");
      return h("section", { class: "pane output", "aria-busy": isBusy }, [
        h("header", [...TABS.map(button), h("span", { role: "status", class: mood }, report && statusOf(report))]),
        h("div", { class: "panel" }, report ? panel(chosen.value, report) : note("Loading the compiler…")),
      ]);
    };
  },
  { props: ["report", "isBusy"] },
);
