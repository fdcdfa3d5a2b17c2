import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Resolves the packages' public entry points to their sources, as `paths` in tsconfig.json does. */
export const sourceAliases: { find: RegExp; replacement: string }[] = [
  { find: /^#(\w+)$/, replacement: `${root}internal/$1/src/index.ts` },
  { find: /^@envcontour\/([^/]+)$/, replacement: `${root}packages/$1/src/index.ts` },
  { find: /^@envcontour\/([^/]+)\/([^.]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
];
