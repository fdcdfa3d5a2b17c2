const starters = new Map<string, string>();

/**
 * Starts a module worker under the page's Content-Security-Policy. A worker started from its own address takes
 * its policy from the host's headers, and a static host sends none; one started from a blob inherits ours.
 */
export function spawn(url: string): Worker {
  const starter =
    starters.get(url) ??
    URL.createObjectURL(new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" }));
  starters.set(url, starter);
  return new Worker(starter, { type: "module" });
}
