// Fits colour ranges to a picture's values, and decides which values an overlay's cut-off lets through.

/** @import { Cover, Panel, Range } from "./types.js" */

/** Percentiles and histograms are taken from about this many of a picture's values. */
const sampledValues = 20_000;

/** This fraction of the values, at each end, is left beyond the colours, so that spikes do not wash out the rest. */
const clippedFraction = 0.005;

/** Values that hardly vary are rounded as if they spanned this fraction of their size. */
const minRelativeSpan = 1e-3;

/** An overlay fades in over this fraction of its range, past the cut-off, which smooths its edges. */
const fadeFraction = 0.08;

/**
 * Some of the values, evenly taken, in rising order. Empty cells are left out.
 * @param {Float32Array[]} rows
 */
export function sortedSample(rows) {
  const step = Math.ceil((rows.length * rows[0].length) / sampledValues);
  const values = [];
  for (const [index, row] of rows.entries()) {
    for (let column = index % step; column < row.length; column += step) {
      if (Number.isFinite(row[column])) values.push(row[column]);
    }
  }
  return Float32Array.from(values).sort();
}

/**
 * The range that suits some values, rounded outward to two figures of its width. Amplitudes are centred on zero. A
 * horizon's times are never clipped, since its crest is what is looked for.
 * @param {Float32Array[]} rows
 * @param {Panel["scale"]} scale
 * @returns {Range}
 */
export function fitRange(rows, scale) {
  const sorted = sortedSample(rows);
  if (sorted.length === 0) return { min: 0, max: 1 };

  // A feature that is rarer than what is clipped may be all that there is to see.
  const wanted = scale === "structure" ? 0 : Math.floor(clippedFraction * sorted.length);
  const clipped = sorted[wanted] === sorted[sorted.length - 1 - wanted] ? 0 : wanted;
  const [low, high] = [sorted[clipped], sorted[sorted.length - 1 - clipped]];
  const magnitude = Math.max(-low, high);
  return scale === "amplitude" ? roundOutward(-magnitude, magnitude) : roundOutward(low, high);
}

/**
 * @param {number} low
 * @param {number} high
 */
function roundOutward(low, high) {
  const step = roundingStep(Math.max(high - low, minRelativeSpan * Math.abs(high)) || 1);
  const first = Math.floor(low / step);
  const last = Math.max(Math.ceil(high / step), first + 1);
  return { min: multiple(first, step), max: multiple(last, step) };
}

/**
 * The step that gives a width two figures.
 * @param {number} width
 */
export function roundingStep(width) {
  return 10 ** (Math.floor(Math.log10(width)) - 1);
}

/**
 * A product without its binary error, which would show as 0.30000000000000004.
 * @param {number} count
 * @param {number} step
 */
export function multiple(count, step) {
  return Number((count * step).toPrecision(12));
}

/**
 * The cut-off of an overlay whose user has typed none is halfway up its colours.
 * @param {Cover} cover
 * @param {Range} range
 */
export function cutOffOf({ cutOff, keep }, { min, max }) {
  return cutOff ?? multiple(keep === "beyond" ? Math.max(-min, max) : min + max, 0.5);
}

/**
 * Gives each value's opacity, from 0 to 1. Nothing on the wrong side of the cut-off is ever shown.
 * @param {Cover} cover
 * @param {Range} range
 * @returns {(value: number) => number}
 */
export function opacityOf(cover, range) {
  const { keep, opacity } = cover;
  if (keep === "all") return () => opacity;

  const cutOff = cutOffOf(cover, range);
  const fade = fadeFraction * (range.max - range.min);
  const direction = keep === "below" ? -1 : 1;
  return (value) => {
    const excess = direction * ((keep === "beyond" ? Math.abs(value) : value) - cutOff);
    return excess > 0 ? opacity * Math.min(excess / fade, 1) : 0;
  };
}
