/**
 * The fitted tail of one direction. Lengths are inner products with the direction as it was given.
 * A predictive tail is described by its central threshold, with posterior means for the scale and the shape; its
 * return values come from all its laws, not from those numbers.
 *
 * @example
 * const [{ shape, returnValues }] = fitStormTails(series, { directions: [[1, 0]], returnPeriods: [20] });
 */
export interface StormTail {
  readonly peaks: number;
  /** The number of peaks above the threshold. It is 0 where the highest peaks all tie, at a hard bound. */
  readonly excesses: number;
  readonly threshold: number;
  readonly scale: number;
  readonly shape: number;
  /** The limit of `shapeRange` that the shape lies on, if any. A fixed shape is on neither. */
  readonly shapeAtLimit: "lower" | "upper" | false;
  /** Excesses per observed year. */
  readonly rate: number;
  /** The default threshold left too few excesses, and was lowered. */
  readonly thresholdLowered: boolean;
  /** The excesses were too few to fix the shape, which was drawn towards 0. */
  readonly shapePenalised: boolean;
  /** One for each return period, in their order. */
  readonly returnValues: number[];
  /** @internal For a predictive tail: how far each return value would rise if rare storms were much likelier. */
  readonly rareRises?: number[];
}

export type TailLaw = Omit<StormTail, "returnValues" | "rareRises">;

/** What each kind of tail makes of one direction's peaks. */
export interface FittedTail {
  readonly law: TailLaw;
  returnValue(period: number): number;
  rareRise?(level: number): number;
}
