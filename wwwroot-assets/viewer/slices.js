// Fetching slices, finding cells in them, and the arithmetic on their values.

/** @import { Cell, FilledPanel, Lines, Overlay, Slice, Survey, View } from "./types.js" */

/** The size of the header's length, and of each value. */
const wordBytes = 4;

/**
 * @param {string} url
 * @returns {Promise<Slice>}
 */
export async function fetchSlice(url) {
  const response = await fetch(url);
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? `The server answered ${response.status}.`);
  }
  return decodeSlice(await response.arrayBuffer());
}

/**
 * The bytes are a little-endian length, that much JSON padded to a whole word, and then the rows of 32-bit floats.
 * @param {ArrayBuffer} bytes
 */
function decodeSlice(bytes) {
  const headerBytes = new DataView(bytes).getInt32(0, true);
  const header = new TextDecoder().decode(new Uint8Array(bytes, wordBytes, headerBytes));
  const slice = /** @type {Slice} */ (JSON.parse(header));

  const valuesStart = wordBytes + wordBytes * Math.ceil(headerBytes / wordBytes);
  const rowLength = slice.x.length;
  slice.rows = slice.y.map((_, row) => new Float32Array(bytes, valuesStart + wordBytes * row * rowLength, rowLength));
  return slice;
}

/**
 * Whether a slice is a map, and not a section.
 * @param {Slice} slice
 */
export function isMap(slice) {
  return slice.bins.length === 0;
}

/**
 * The range that shows each of these evenly spaced cells whole.
 * @param {number[]} centres
 */
export function extent(centres) {
  const halfCell = centres.length > 1 ? (centres[1] - centres[0]) / 2 : 0.5;
  return [centres[0] - halfCell, centres[centres.length - 1] + halfCell];
}

/**
 * The cell nearest to a point.
 * @param {Slice} slice
 * @param {{ x: number, y: number }} point
 * @returns {Cell}
 */
export function cellAt(slice, point) {
  return { xIndex: nearestIndex(slice.x, point.x), yIndex: nearestIndex(slice.y, point.y) };
}

/**
 * @param {number[]} risingValues
 * @param {number} target
 */
function nearestIndex(risingValues, target) {
  const after = risingValues.findIndex((value) => value >= target);
  if (after < 0) return risingValues.length - 1;
  if (after === 0) return 0;
  return target - risingValues[after - 1] < risingValues[after] - target ? after - 1 : after;
}

/**
 * The inline and crossline of a slice's cell.
 * @param {Slice} slice
 * @param {Survey} survey
 * @param {Cell} cell
 * @returns {Lines}
 */
export function linesAt(slice, { inlines, crosslines }, cell) {
  if (isMap(slice)) return { inline: slice.y[cell.yIndex], crossline: slice.x[cell.xIndex] };

  const bin = slice.bins[cell.xIndex];
  return {
    inline: inlines.first + bin.row * inlines.step,
    crossline: crosslines.first + bin.column * crosslines.step,
  };
}

/**
 * A slice whose wells show only where they are, and not their logs.
 * @param {Slice} slice
 * @returns {Slice}
 */
export function withoutWellLogs(slice) {
  return { ...slice, wells: slice.wells.map((well) => ({ ...well, values: null })) };
}

/**
 * A slice without the wells, horizons and faults that the view hides.
 * @param {Slice} slice
 * @param {View} view
 * @returns {Slice}
 */
export function withoutHidden(slice, view) {
  /** @type {(overlays: Overlay[], kind: string, isShown: boolean) => Overlay[]} */
  const shown = (overlays, kind, isShown) =>
    overlays.filter(({ name }) => isShown && !view.hidden.includes(`${kind}:${name}`));
  return {
    ...slice,
    wells: shown(slice.wells, "well", view.wells || (view.tops && !isMap(slice))),
    horizons: shown(slice.horizons, "horizon", view.horizons),
    faults: shown(slice.faults, "fault", view.faults),
  };
}

/**
 * Replaces each facies code by its index in the panel's list, so that a stepped scale can colour it. An unknown code
 * becomes a gap. A panel of anything else is returned as it is.
 * @param {FilledPanel} panel
 * @returns {FilledPanel}
 */
export function withFaciesIndices(panel) {
  if (!panel.classes) return panel;
  const indexByCode = new Map(panel.classes.map(({ code }, index) => [code, index]));

  /** @param {Overlay} well */
  const convertWell = (well) => {
    const values = well.values?.map((code) => indexByCode.get(code ?? NaN) ?? null);
    return { ...well, values: values ?? null };
  };
  const rows = panel.slice.rows.map((row) => row.map((code) => indexByCode.get(code) ?? NaN));
  return { ...panel, slice: { ...panel.slice, rows, wells: panel.slice.wells.map(convertWell) } };
}
