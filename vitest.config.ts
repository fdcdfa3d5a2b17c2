import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { sourceAliases } from "./internal/source-aliases.ts";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const testFiles = ["internal", "packages", "apps"]
  .flatMap((group) => readdirSync(fromRoot(group)).map((name) => `${group}/${name}/test`))
  .concat("test")
  .filter((folder) => existsSync(fromRoot(folder)))
  .flatMap((folder) =>
    readdirSync(fromRoot(folder), { recursive: true }).map((name) =>
      `${folder}/${name}`.replaceAll("\\", "/"),
    ),
  )
  .filter((path) => path.endsWith(".test.ts"));

/** Files share a process, which keeps their code compiled. One that mocks or changes a global gets its own. */
const needsOwnProcess = (path: string): boolean =>
  /\bvi\.|globalThis|process\.(chdir|env\.\w+ =)/.test(readFileSync(fromRoot(path), "utf8"));

export default defineConfig({
  test: {
    projects: [false, true].map((isolate) => ({
      resolve: { alias: sourceAliases },
      test: {
        name: isolate ? "alone" : "shared",
        isolate,
        include: testFiles.filter((path) => needsOwnProcess(path) === isolate),
        testTimeout: 120_000,
        hookTimeout: 120_000,
      },
    })),
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
  },
});
