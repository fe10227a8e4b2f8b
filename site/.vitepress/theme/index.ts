import type { Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import { defineAsyncComponent } from "vue";
import "./style.css";

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    // So that the manual's pages do not load the editor.
    const playground = defineAsyncComponent(() => import("../../playground/page/playground.ts"));
    app.component("TypemoldPlayground", playground);
  },
} satisfies Theme;
