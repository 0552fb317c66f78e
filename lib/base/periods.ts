// Numbers that are known only up to a period, such as angles.

export const TURN = 2 * Math.PI;

/** The number nearest to zero that differs from `value` by whole periods. */
export function wrapped(value: number, period: number): number {
  return value - period * Math.round(value / period);
}

/** `value` brought into the range from 0 up to `period`. */
export function modulo(value: number, period: number): number {
  return (value % period + period) % period;
}
