// Numbers as people read them.

const WHOLE = new Intl.NumberFormat("en-US");
const ROUGH = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact" });

/** @param {number | null} number */
export function whole(number) {
  return number === null ? "–" : WHOLE.format(number);
}

/** @param {number} number */
function rough(number) {
  return ROUGH.format(number);
}

/**
 * Shows 100% only for exactly 1, because a rule with one exception must not look certain.
 * @param {number} share
 */
export function percent(share) {
  return `${rough(100 * (share < 1 ? Math.min(share, 0.999) : share))}%`;
}

/** @param {number} lift */
export function liftText(lift) {
  return lift.toFixed(Math.abs(lift - 1) < 0.1 ? 3 : 2);
}

/**
 * A lift in words, to be followed by what it is compared with.
 * @param {number} lift
 */
export function timesAsOften(lift) {
  if (lift < 1.5) {
    return `${Number((100 * (lift - 1)).toPrecision(2))}% more than`;
  }
  return `${lift < 10 ? lift.toFixed(1) : whole(Math.round(lift))} times as many as`;
}

/** @type {(number: number, noun: string) => string} */
export const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

/**
 * Totals can exceed the range of a double, so charts and sorting work on their logarithms.
 * @param {Big} number
 */
export function log10(number) {
  const [digits, exponent = "0"] = number.split("E");
  const lead = digits.slice(0, 17);
  return Math.log10(Number(lead)) + (digits.length - lead.length) + Number(exponent);
}

/**
 * Ten to the given power, in a few characters: 1.2K, 3M, 1.4 × 10⁹².
 * @param {number} log
 */
export function power(log) {
  if (log < 14.99) {
    return COMPACT.format(10 ** log);
  }
  const exponent = Math.floor(log + 1e-4);
  const raised = [...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");
  return `${rough(10 ** (log - exponent))} × 10${raised}`;
}

/**
 * Shows every digit of a number, unless there are too many to read.
 * @param {Big} number
 */
export function big(number) {
  return log10(number) < 24 ? WHOLE.format(BigInt(number)) : power(log10(number));
}
