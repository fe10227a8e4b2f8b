import { javascript } from "@codemirror/lang-javascript";
import { json, jsonParseLinter } from "@codemirror/lang-json";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { linter, lintGutter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup, minimalSetup } from "codemirror";
import { defineComponent, h, onMounted, onUnmounted, shallowRef, watch } from "vue";

/** The colours are in style.css, for both themes. */
const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: "var(--code-keyword)" },
    { tag: [tags.string, tags.regexp], color: "var(--code-string)" },
    { tag: [tags.number, tags.bool, tags.null], color: "var(--code-constant)" },
    { tag: [tags.typeName, tags.className, tags.function(tags.variableName)], color: "var(--code-name)" },
    { tag: tags.comment, color: "var(--vp-c-text-2)" },
  ]),
);

const readOnly = [minimalSetup, EditorState.readOnly.of(true)];

const KINDS = {
  source: [basicSetup, javascript({ typescript: true }), lintGutter()],
  input: [basicSetup, json(), linter(jsonParseLinter()), lintGutter()],
  code: [readOnly, javascript()],
  text: readOnly,
} satisfies Record<string, Extension>;

interface Props {
  readonly kind: keyof typeof KINDS;
  readonly label: string;
  readonly text: string;
  readonly messages?: readonly Diagnostic[];
  readonly onEdit?: (text: string) => void;
}

export const Editor = defineComponent(
  (props: Props) => {
    const parent = shallowRef<HTMLElement>();
    const view = new EditorView({
      doc: props.text,
      extensions: [
        KINDS[props.kind],
        highlighting,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": props.label }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && props.onEdit?.(state.doc.toString())),
      ],
    });
    onMounted(() => parent.value?.append(view.dom));
    onUnmounted(() => view.destroy());
    watch(
      () => props.text,
      (insert) => {
        const { doc } = view.state;
        if (insert !== doc.toString()) view.dispatch({ changes: { from: 0, to: doc.length, insert } });
      },
    );
    watch(
      () => props.messages,
      (messages = []) => view.dispatch(setDiagnostics(view.state, messages)),
    );
    return () => h("div", { class: "editor", ref: parent });
  },
  { props: ["kind", "label", "text", "messages", "onEdit"] },
);
