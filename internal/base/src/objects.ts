/** Whether a value, such as one read from JSON, has named fields: a list and null have none. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
