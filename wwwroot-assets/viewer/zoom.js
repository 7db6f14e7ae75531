// The arithmetic of zooming. A zoom is the left edge's x, the right edge's, the bottom edge's y and the top edge's.

/** A zoom stops at this span, in the axis's own units, which is a few traces or less than a sample. */
const leastSpan = 2;

/** A zoom that shows this much of an axis shows all of it. */
const wholeFraction = 0.999;

/**
 * The nearest zoom that stays within the data, or null if that shows all of it. It is rounded, for the page's address.
 * @param {number[]} zoom
 * @param {{ x: number[], y: number[] }} bounds The least and the greatest of each axis.
 */
export function keptInside(zoom, bounds) {
  const x = rangeInside(zoom.slice(0, 2), bounds.x);
  const y = rangeInside(zoom.slice(2), bounds.y);
  if (isWhole(x, bounds.x) && isWhole(y, bounds.y)) return null;
  return [...x, ...y].map((limit) => Number(limit.toFixed(1)));
}

/**
 * A zoom about the same middle, whose spans are multiplied by a factor.
 * @param {number[]} zoom
 * @param {number} factor
 */
export function scaled([left, right, bottom, top], factor) {
  /** @type {(from: number, to: number) => number[]} */
  const scale = (from, to) => [-1, 1].map((side) => (from + to + side * factor * (to - from)) / 2);
  return [...scale(left, right), ...scale(bottom, top)];
}

/**
 * A range is moved, and not cut, so that a pan keeps its scale. It keeps its direction too.
 * @param {number[]} range
 * @param {number[]} bounds
 */
function rangeInside([from, to], [least, greatest]) {
  const span = Math.min(Math.max(Math.abs(to - from), leastSpan), greatest - least);
  const low = Math.min(Math.max((from + to - span) / 2, least), greatest - span);
  return from < to ? [low, low + span] : [low + span, low];
}

/**
 * @param {number[]} range
 * @param {number[]} bounds
 */
function isWhole([from, to], [least, greatest]) {
  return Math.abs(to - from) >= wholeFraction * (greatest - least);
}
