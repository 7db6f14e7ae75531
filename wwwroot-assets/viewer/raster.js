// Plotly's best smoothing colours every pixel in script. Its fast one leaves that to the browser, but blends colours
// instead of values, so it is given values that are already a few pixels apart.

import { extent } from "./style.js";

/** @import { Slice } from "./types.js" */

/** About a third of a picture's side, in pixels. */
const fineCells = 230;

/** Beyond this many cells, there are fewer pixels to colour. */
const mostCells = 400_000;

/**
 * A heatmap's cells, for a picture.
 * @param {Slice} slice
 * @param {boolean} areClasses
 * @param {boolean} isZoomed
 */
export function cells(slice, areClasses, isZoomed) {
  const { x, y, rows } = slice;
  if (x.length === 1 || areClasses) return { x: x.length === 1 ? extent(x) : x, y, z: rows, zsmooth: false };

  // An odd multiple keeps every true value.
  const [across, down] = [x, y].map(({ length }) => length * (Math.ceil(fineCells / length) | 1));
  return isZoomed || y.length === 1 || across * down > mostCells ? { x, y, z: rows, zsmooth: "best" } : resampled(slice, across, down);
}

/**
 * The same for a thumbnail.
 * @param {Slice} slice
 */
export function fewCells(slice) {
  return resampled(slice, Math.min(slice.x.length, fineCells / 2), Math.min(slice.y.length, fineCells / 2));
}

/**
 * @param {Slice} slice
 * @param {number} across
 * @param {number} down
 */
function resampled({ x, y, rows }, across, down) {
  const [columns, lines] = [places(x, across), places(y, down)];
  const wide = rows.map((row) => Float32Array.from(columns, ({ near, far, share }) => blend(row[near], row[far], share)));
  const z = lines.map(({ near, far, share }) => wide[near].map((value, i) => blend(value, wide[far][i], share)));
  return { x: columns.map(({ at }) => at), y: lines.map(({ at }) => at), z, zsmooth: "fast" };
}

/**
 * Cells that cover the same range, each with the two old ones that it lies between, and the further one's share.
 * @param {number[]} centres
 * @param {number} count
 */
function places(centres, count) {
  const [from, to] = extent(centres);
  return Array.from({ length: count }, (_, i) => {
    const index = Math.min(Math.max(((i + 0.5) * centres.length) / count - 0.5, 0), centres.length - 1);
    const near = Math.round(index);
    return { at: from + ((i + 0.5) * (to - from)) / count, near, far: near + Math.sign(index - near), share: Math.abs(index - near) };
  });
}

/**
 * An empty cell stays empty, and does not spread.
 * @param {number} near
 * @param {number} far
 * @param {number} share
 */
function blend(near, far, share) {
  return Number.isNaN(far) ? near : near + share * (far - near);
}
