import { defineConfig } from "vitest/config";
import { sourceAliases } from "./internal/source-aliases.ts";

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ["{internal,packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
