/** The year of return periods, and of the axis of the record over time. */
export const HOURS_PER_YEAR = 8766;
