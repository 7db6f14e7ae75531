// Paints slices into pixels: as colours, as an overlay on what is already there, or as wiggles.
//
// Plotly's heatmap takes most of the time of a step, and can only blend colours, so the viewer paints its own picture
// and gives that to Plotly as an image. Values are interpolated first and coloured afterwards.

import { channelsOf, colourTable, placeInTable } from "./colours.js";
import { opacityOf } from "./ranges.js";
import { extent } from "./slices.js";

/** @import { FilledPanel, Slice } from "./types.js" */

/**
 * Pixels that cover a part of a slice.
 * @typedef {object} Sheet
 * @property {number[]} xRange The left edge's x and the right edge's.
 * @property {number[]} yRange The bottom edge's y and the top edge's.
 * @property {number} width
 * @property {number} height
 * @property {Uint8ClampedArray<ArrayBuffer>} pixels Red, green, blue and opacity in turn, by rows from the top.
 */

/** @typedef {"nearest" | "linear" | "cubic"} Blending How a value between two rows is found. */

const opaque = 255;

/** A wiggle at the end of the colour range swings by one spacing, and none swings by more than this many. */
const mostSwing = 2;

/**
 * Paints a panel's colours on a sheet. A panel with a cover is laid over what the sheet already holds.
 * @param {Sheet} sheet
 * @param {FilledPanel} panel Its facies, if it has any, are indices in its list.
 */
export function paintColours(sheet, panel) {
  const { slice, cover } = panel;
  const range = panel.classes ? { min: -0.5, max: panel.classes.length - 0.5 } : panel.range;
  const table = colourTable(panel);
  const opacityAt = cover && opacityOf(cover, range);
  const blending = blendingOf(panel);
  const columns = placesAlong(slice.x, sheet.xRange[0], sheet.xRange[1], sheet.width);
  const rows = placesAlong(slice.y, sheet.yRange[1], sheet.yRange[0], sheet.height);
  const values = new Float32Array(slice.x.length);

  for (const [down, row] of rows.entries()) {
    if (Number.isNaN(row)) continue;
    interpolateRow(slice, row, blending, values);
    for (let across = 0; across < sheet.width; across++) {
      const value = valueBetween(values, columns[across], blending);
      if (Number.isNaN(value)) continue;
      const opacity = opacityAt ? opacityAt(value) : 1;
      if (opacity > 0)
        mix(sheet.pixels, down * sheet.width + across, table, placeInTable(table, range, value), opacity);
    }
  }
}

/**
 * Draws a section's traces as wiggles, with their peaks filled. Traces are skipped until they are far enough apart.
 * @param {Sheet} sheet
 * @param {FilledPanel} panel
 * @param {string} ink As "#rrggbb".
 * @param {{ leastSpacing: number, lineWidth: number }} pen In the sheet's pixels.
 */
export function paintWiggles(sheet, { slice, range }, ink, { leastSpacing, lineWidth }) {
  const colour = Uint8Array.from(channelsOf(ink));
  const [left, right] = sheet.xRange;
  const pixelsPerX = sheet.width / (right - left);
  const [start, end] = extent(slice.x);
  const pixelsPerTrace = (pixelsPerX * (end - start)) / slice.x.length;
  const step = Math.ceil(leastSpacing / pixelsPerTrace);
  const reach = Math.min(step * pixelsPerTrace, sheet.width / 4);
  const fullScale = Math.max(-range.min, range.max);

  const values = new Float32Array(slice.x.length);
  const tipsAbove = new Float32Array(slice.x.length).fill(NaN);
  for (const [down, row] of placesAlong(slice.y, sheet.yRange[1], sheet.yRange[0], sheet.height).entries()) {
    if (Number.isNaN(row)) continue;
    interpolateRow(slice, row, "cubic", values);
    for (let trace = 0; trace < values.length; trace += step) {
      const baseLine = (slice.x[trace] - left) * pixelsPerX;
      const tip = baseLine + reach * Math.min(Math.max(values[trace] / fullScale, -mostSwing), mostSwing);
      const above = Number.isNaN(tipsAbove[trace]) ? tip : tipsAbove[trace];
      tipsAbove[trace] = tip;

      // The line joins the tip in the row above to this one, and a peak is filled back to the base line.
      const from = Math.min(tip, above, baseLine) - lineWidth / 2;
      fillSpan(sheet, down, from, Math.max(tip, above) + lineWidth / 2, colour);
    }
  }
}

/**
 * Facies are never blended, and nor is phase, which would pass through zero at 180°. Straight lines between the samples
 * of seismic would give it corners.
 * @param {FilledPanel} panel
 * @returns {Blending}
 */
export function blendingOf({ classes, scale, slice }) {
  if (classes || scale === "phase") return "nearest";
  return scale === "amplitude" && slice.bins.length > 0 ? "cubic" : "linear";
}

/**
 * The fractional cell at the middle of each pixel along one axis, or NaN beyond the cells.
 * @param {number[]} centres Of the cells, evenly spaced.
 * @param {number} from The coordinate at the first pixel's outer edge.
 * @param {number} to Likewise of the last.
 * @param {number} count Of pixels.
 */
function placesAlong(centres, from, to, count) {
  const [start, end] = extent(centres);
  return Float64Array.from({ length: count }, (_, pixel) => {
    const fraction = (from + ((pixel + 0.5) * (to - from)) / count - start) / (end - start);
    if (fraction < 0 || fraction > 1) return NaN;
    return Math.min(Math.max(fraction * centres.length - 0.5, 0), centres.length - 1);
  });
}

/**
 * Fills `values` with a slice's values at a fractional row. The cubic is Catmull and Rom's, which passes through the
 * samples. An empty cell stays empty, and does not spread to its neighbours.
 * @param {Slice} slice
 * @param {number} place
 * @param {Blending} blending
 * @param {Float32Array} values
 */
function interpolateRow({ rows }, place, blending, values) {
  const nearest = rows[Math.round(place)];
  if (blending === "nearest") return values.set(nearest);

  const first = Math.floor(place);
  const t = place - first;
  const [before, from, to, after] = [-1, 0, 1, 2].map((step) => rows[first + step] ?? nearest);
  const bend = blending === "cubic" ? (t * (1 - t)) / 2 : 0;
  for (let column = 0; column < values.length; column++) {
    const rise = to[column] - from[column];
    const straight = from[column] + t * rise;
    const bow = (1 - t) * (from[column] - before[column] - rise) + t * (rise - after[column] + to[column]);
    values[column] = Number.isNaN(straight) ? nearest[column] : straight + (bend * bow || 0);
  }
}

/**
 * @param {Float32Array} values
 * @param {number} place A fractional index, or NaN.
 * @param {Blending} blending
 */
function valueBetween(values, place, blending) {
  if (Number.isNaN(place)) return NaN;
  const first = Math.floor(place);
  const t = place - first;
  const nearest = values[t < 0.5 ? first : first + 1];
  if (blending === "nearest" || t === 0) return nearest;

  const straight = values[first] + t * (values[first + 1] - values[first]);
  return Number.isNaN(straight) ? nearest : straight;
}

/**
 * Inks part of a row. A pixel at either end is inked in proportion to how much of it is covered.
 * @param {Sheet} sheet
 * @param {number} down
 * @param {number} from In pixels from the left. If it is NaN, nothing is inked.
 * @param {number} to
 * @param {Uint8Array} colour
 */
function fillSpan({ pixels, width }, down, from, to, colour) {
  for (let across = Math.max(Math.floor(from), 0); across < Math.min(to, width); across++)
    mix(pixels, down * width + across, colour, 0, Math.min(across + 1, to) - Math.max(across, from));
}

/**
 * Lays a colour over a pixel, by Porter and Duff's "over".
 * @param {Uint8ClampedArray} pixels
 * @param {number} pixel
 * @param {Uint8Array} table
 * @param {number} start Of the colour in the table.
 * @param {number} opacity
 */
function mix(pixels, pixel, table, start, opacity) {
  const at = 4 * pixel;
  const total = opacity + (pixels[at + 3] / opaque) * (1 - opacity);
  const weight = opacity / total;
  pixels[at] += weight * (table[start] - pixels[at]);
  pixels[at + 1] += weight * (table[start + 1] - pixels[at + 1]);
  pixels[at + 2] += weight * (table[start + 2] - pixels[at + 2]);
  pixels[at + 3] = opaque * total;
}
