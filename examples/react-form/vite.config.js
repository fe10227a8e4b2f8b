import typemold from "typemold/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [typemold()],
  // Mappers are compiled ahead of time, so the page needs no 'unsafe-eval'. `vite preview` sends the same header.
  server: { headers: { "Content-Security-Policy": "script-src 'self'; object-src 'none'; worker-src 'self' blob:" } },
});
