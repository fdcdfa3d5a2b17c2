packages:
  - packages/*
  - apps/*
onlyBuiltDependencies:
  - esbuild
# pnpm reads .npmrc too, and should not be silenced by it.
loglevel: info
