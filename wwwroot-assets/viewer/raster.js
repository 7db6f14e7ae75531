// Turns a slice into the cells of a small heatmap, by bilinear interpolation, so that it is quick to draw.

import { extent } from "./slices.js";

/** @import { Slice } from "./types.js" */

/**
 * A new cell along one axis, and the two old cells that it lies between.
 * @typedef {object} Interpolation
 * @property {number} centre The new cell's coordinate.
 * @property {number} near The index of the nearer old cell.
 * @property {number} far The index of the further one.
 * @property {number} farWeight From 0 to 0.5.
 */

/** The most cells along a side. It is about half of that side's pixels. */
const maxThumbnailCells = 115;

/**
 * The cells of the base map's heatmap.
 * @param {Slice} slice
 */
export function thumbnailCells(slice) {
  return resample(slice, Math.min(slice.x.length, maxThumbnailCells), Math.min(slice.y.length, maxThumbnailCells));
}

/**
 * Interpolates along x, and then along y.
 * @param {Slice} slice
 * @param {number} xCount
 * @param {number} yCount
 */
function resample(slice, xCount, yCount) {
  const alongX = interpolations(slice.x, xCount);
  const alongY = interpolations(slice.y, yCount);
  const wideRows = slice.rows.map((row) =>
    Float32Array.from(alongX, ({ near, far, farWeight }) => blend(row[near], row[far], farWeight)),
  );
  const z = alongY.map(({ near, far, farWeight }) =>
    wideRows[near].map((value, xIndex) => blend(value, wideRows[far][xIndex], farWeight)),
  );
  return { x: alongX.map(({ centre }) => centre), y: alongY.map(({ centre }) => centre), z, zsmooth: "fast" };
}

/**
 * New cells that cover the same range as the old ones.
 * @param {number[]} oldCentres
 * @param {number} count
 * @returns {Interpolation[]}
 */
function interpolations(oldCentres, count) {
  const [start, end] = extent(oldCentres);
  return Array.from({ length: count }, (_, index) => {
    const unclamped = ((index + 0.5) * oldCentres.length) / count - 0.5;
    const oldIndex = Math.min(Math.max(unclamped, 0), oldCentres.length - 1);
    const near = Math.round(oldIndex);
    return {
      centre: start + ((index + 0.5) * (end - start)) / count,
      near,
      far: near + Math.sign(oldIndex - near),
      farWeight: Math.abs(oldIndex - near),
    };
  });
}

/**
 * An empty cell stays empty, and does not spread to its neighbours.
 * @param {number} near
 * @param {number} far
 * @param {number} farWeight
 */
function blend(near, far, farWeight) {
  return Number.isNaN(far) ? near : near + farWeight * (far - near);
}
