import { EnvcontourError } from "#base";

/** A rejection handler for the import of an optional solver package. */
export function missingSolver(name: string): (cause: unknown) => never {
  return (cause) => {
    throw new EnvcontourError(
      "solver-missing",
      `The solver "${name}" could not be loaded. Install it: npm install ${name}`,
      { cause },
    );
  };
}
