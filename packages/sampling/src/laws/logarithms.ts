/** −ln(p), where `complement` is 1 − p. It keeps the digits of both tails in one number. */
export function negativeLog(p: number, complement: number): number {
  return p < 0.5 ? -Math.log(p) : -Math.log1p(-complement);
}

/** ln(1 − e^(−t)). */
export function logOneMinusExp(t: number): number {
  return t < Math.LN2 ? Math.log(-Math.expm1(-t)) : Math.log1p(-Math.exp(-t));
}

/** ln(1 + e^t). */
export function logOnePlusExp(t: number): number {
  return t > 0 ? t + Math.log1p(Math.exp(-t)) : Math.log1p(Math.exp(t));
}

/** ln(e^t − 1), the inverse of `logOnePlusExp`. */
export function logExpMinusOne(t: number): number {
  return t + logOneMinusExp(t);
}
