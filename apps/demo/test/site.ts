import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const appFolder = fileURLToPath(new URL("..", import.meta.url));

export const chromiumPath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find((path) => existsSync(path));

const SUBFOLDER = "/some/sub folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Host {
  readonly url: string;
  /** The path of each request so far. */
  readonly requests: string[];
  close(): void;
}

export function buildApp(folder: string): void {
  const vite = join(appFolder, "node_modules/vite/bin/vite.js");
  const { status, stderr } = spawnSync(
    process.execPath,
    [vite, "build", "--outDir", folder, "--emptyOutDir"],
    {
      cwd: appFolder,
      env: { ...process.env, NODE_ENV: "production" },
      encoding: "utf8",
    },
  );
  if (status !== 0) throw new Error(stderr);
}

/** A server on a free port of the loopback interface. */
export async function listen(answer: RequestListener, path = "/"): Promise<Host> {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(decodeURI(request.url ?? ""));
    answer(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${encodeURI(path)}`;
  return { url, requests, close: () => void server.close().closeAllConnections() };
}

/** A plain static host, with the folder deep inside it and no headers of its own. */
export function serve(folder: string): Promise<Host> {
  return listen((request, response) => {
    const path = decodeURI(request.url ?? "");
    const file = join(folder, path.slice(SUBFOLDER.length) || "index.html");
    if (!path.startsWith(SUBFOLDER) || !existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": TYPES[extname(file)] }).end(readFileSync(file));
  }, SUBFOLDER);
}
