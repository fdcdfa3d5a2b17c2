import { defineConfig } from "vite";
import { sourceAliases } from "../../internal/source-aliases.ts";
import { manual } from "./manual.ts";

export default defineConfig({
  base: "./",
  plugins: [manual()],
  resolve: { alias: sourceAliases },
  worker: { format: "es" },
  // The largest chunk is three, which loads only for a 3-D contour.
  build: { target: "es2022", modulePreload: { polyfill: false }, chunkSizeWarningLimit: 700 },
});
