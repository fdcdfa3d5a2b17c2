// Sets up, builds apps/demo/dist and serves it on localhost. Arguments go to `vite preview`, such as --port 8080.
import { build, install, pnpm } from "./toolchain.mjs";

install();
console.error("Building the app…");
build("demo");
pnpm(["--filter", "@envcontour/demo", "exec", "vite", "preview", ...process.argv.slice(2)]);
