import { defineComponent, h, onMounted, onUnmounted, shallowRef, watch } from "vue";
import { Editor } from "./editor.ts";
import { EXAMPLES } from "./examples.ts";
import { contentsOf, fragmentOf, hasContents, type Contents } from "./link.ts";
import { Output } from "./output.ts";
import { useReport } from "./session.ts";
import "./style.css";

export default defineComponent(() => {
  const root = shallowRef<HTMLElement>();
  const contents = shallowRef<Contents>(EXAMPLES[0]);
  const notice = shallowRef("");

  function followLink(): void {
    if (!hasContents(location.hash)) return;
    const linked = contentsOf(location.hash);
    if (linked) contents.value = linked;
    else notice.value = "This link is damaged or cut short.";
  }

  const updateAddress = () => history.replaceState(history.state, "", fragmentOf(contents.value));

  async function copyLink(): Promise<void> {
    updateAddress();
    try {
      await navigator.clipboard.writeText(location.href);
      notice.value = "Copied.";
    } catch {
      notice.value = "Copy it from the address bar.";
    }
  }

  followLink();
  onMounted(() => addEventListener("hashchange", followLink));
  onUnmounted(() => removeEventListener("hashchange", followLink));
  const report = useReport(contents, root);
  watch(contents, () => (notice.value = ""));
  // So that a reload loses nothing.
  watch(report, () => (contents.value !== EXAMPLES[0] || location.hash ? updateAddress() : undefined));

  function examplePicker() {
    const { source, input } = contents.value;
    const current = EXAMPLES.find((it) => it.source === source && it.input === input);
    const onChange = ({ target }: Event) => {
      contents.value = EXAMPLES.find(({ name }) => name === (target as HTMLSelectElement).value) ?? contents.value;
    };
    return h("select", { "aria-label": "Example", value: current?.name ?? "", onChange }, [
      h("option", { value: "", disabled: true }, "Pick an example"),
      ...EXAMPLES.map(({ name }) => h("option", { value: name }, name)),
    ]);
  }

  function pane(kind: keyof Contents, label: string) {
    const onEdit = (text: string) => {
      if (text !== contents.value[kind]) contents.value = { ...contents.value, [kind]: text };
    };
    const messages = kind === "source" ? report.value?.build?.messages : undefined;
    return h("section", { class: ["pane", kind] }, [
      h("header", h("h2", label)),
      h(Editor, { kind, label, text: contents.value[kind], messages, onEdit }),
    ]);
  }

  return () =>
    h("div", { class: "playground", ref: root }, [
      h("div", { class: "toolbar" }, [
        examplePicker(),
        h("button", { onClick: copyLink }, "Copy link"),
        h("span", { class: "notice", "aria-live": "polite" }, notice.value),
      ]),
      pane("source", "TypeScript"),
      pane("input", "Input (JSON)"),
      h(Output, { report: report.value, isBusy: report.value?.contents !== contents.value }),
    ]);
});
