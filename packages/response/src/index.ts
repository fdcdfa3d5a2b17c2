export { EnvcontourError, type ErrorCode } from "#base";
