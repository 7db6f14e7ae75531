// Turns a slice into a heatmap's cells, so that it is both smooth and quick to draw.
//
// Plotly's "best" smoothing colours every pixel in script. Its "fast" smoothing leaves that to the browser, but blends
// colours instead of values. So the values are first interpolated, bilinearly, until they are a few pixels apart.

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

/** The fewest cells along a picture's side. It is about a third of that side's pixels. */
const minPictureCells = 230;

const maxThumbnailCells = minPictureCells / 2;

/** Beyond this many cells, "best" has fewer pixels to colour than there would be values to interpolate. */
const maxResampledCells = 400_000;

/**
 * The cells of a picture's heatmap.
 * @param {Slice} slice
 * @param {boolean} isUnblended Facies are never blended, and nor is phase, which would pass through zero at 180°.
 * @param {boolean} isZoomed
 */
export function pictureCells(slice, isUnblended, isZoomed) {
  const { x, y, rows } = slice;

  // A lone trace has no neighbour to give it a width, so it is given its two edges.
  if (x.length === 1) return { x: extent(x), y, z: rows, zsmooth: false };
  if (isUnblended) return { x, y, z: rows, zsmooth: false };

  const xCount = refinedCount(x.length);
  const yCount = refinedCount(y.length);
  if (isZoomed || y.length === 1 || xCount * yCount > maxResampledCells) return { x, y, z: rows, zsmooth: "best" };
  return resample(slice, xCount, yCount);
}

/**
 * The cells of the base map's heatmap.
 * @param {Slice} slice
 */
export function thumbnailCells(slice) {
  return resample(slice, Math.min(slice.x.length, maxThumbnailCells), Math.min(slice.y.length, maxThumbnailCells));
}

/**
 * Each cell is split into an odd number, so that the middle one keeps its true value.
 * @param {number} count
 */
function refinedCount(count) {
  const factor = Math.ceil(minPictureCells / count);
  return count * (factor % 2 === 0 ? factor + 1 : factor);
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
