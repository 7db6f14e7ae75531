// Wells and horizons on top of a picture.

import { tag } from "./style.js";

/** @import { Overlay, Slice } from "./types.js" */
/** @typedef {{ xaxis: string, yaxis: string, coloraxis: string }} Axes */
/** @typedef {{ data: object[], annotations: object[] }} Marks */

/** A well's strip takes this share of the section's width. */
const stripShare = 0.016;

/**
 * A dark line on a light one, which shows on any colour.
 * @param {(number | null)[]} x
 * @param {(number | null)[]} y
 * @param {Pick<Axes, "xaxis" | "yaxis">} axes
 * @param {string} [dash]
 */
export function cased(x, y, { xaxis, yaxis }, dash = "solid") {
  return [{ color: "rgba(255,255,255,0.65)", width: 2.6 }, { color: "#111", width: 1.1, dash }].map((line) => ({ type: "scatter", mode: "lines", x, y, xaxis, yaxis, line }));
}

/**
 * @param {Slice} slice
 * @param {Axes} axes
 * @param {number[]} range Of the horizontal axis.
 * @returns {Marks}
 */
export function sectionHorizons(slice, axes, range) {
  const first = Math.max(slice.x.findIndex((x) => x >= range[0]), 0);
  const lone = slice.x.length === 1;
  return {
    data: slice.horizons.flatMap(({ x, y }) => (lone ? cased(range, [y[0], y[0]], axes) : cased(x, y, axes))),
    annotations: slice.horizons.map(({ name, y }) => tag(name, { xref: `${axes.xaxis} domain`, x: 0, xanchor: "left", yref: axes.yaxis, y: y[first], yanchor: "bottom", yshift: 2 })),
  };
}

/**
 * Each well as a strip of its own log, in the section's colours.
 * @param {Slice} slice
 * @param {Axes} axes
 * @param {number[]} range Of the horizontal axis.
 * @returns {Marks}
 */
export function sectionWells(slice, axes, range) {
  const half = ((range[1] - range[0]) * (slice.x.length === 1 ? 0.2 : stripShare)) / 2;
  return {
    data: slice.wells.flatMap((well) => {
      if (!well.values) return cased(well.x, well.y, axes, "dot");
      const edges = [-half, half].map((side) => ({
        type: "scatter", mode: "lines", x: well.x.map((x) => (x === null ? null : x + side)), y: well.y, xaxis: axes.xaxis, yaxis: axes.yaxis, line: { color: "#111", width: 1 },
      }));
      return [strip(well, half, axes), ...edges];
    }),
    annotations: slice.wells.map(({ name, x }) => tag(name, { xref: axes.xaxis, x: x.find((value) => value !== null), yref: `${axes.yaxis} domain`, y: 1, yanchor: "top" })),
  };
}

/**
 * @param {Overlay} well
 * @param {number} half
 * @param {Axes} axes
 */
function strip({ x, y, values }, half, axes) {
  const known = x.filter((value) => value !== null);
  const left = Math.min(...known) - half;
  const count = Math.min(Math.ceil((Math.max(...known) + half - left) / (half / 4) - 1e-6), 1000);
  const width = (Math.max(...known) + half - left) / count;
  const columns = Array.from({ length: count }, (_, i) => left + (i + 0.5) * width);
  const z = x.map((centre, j) => columns.map((column) => (centre !== null && Math.abs(column - centre) <= half ? values?.[j] : null)));
  return { type: "heatmap", x: columns, y, z, ...axes };
}

/**
 * Each well as a dot, filled with its own value if it has one.
 * @param {Slice} slice
 * @param {Axes} axes
 * @param {number} size
 * @returns {Marks}
 */
export function mapWells(slice, { xaxis, yaxis, coloraxis }, size) {
  const middle = (slice.x[0] + slice.x[slice.x.length - 1]) / 2;
  return {
    data: slice.wells.map(({ x, y, values }) => ({
      type: "scatter", mode: "markers", x, y, xaxis, yaxis,
      marker: { size, line: { color: "#111", width: 1.5 }, ...(typeof values?.[0] === "number" ? { color: values, coloraxis } : { color: "#fff" }) },
    })),
    annotations: slice.wells.map(({ name, x, y }) => {
      const side = Number(x[0]) > middle ? -1 : 1;
      return tag(name, { xref: xaxis, yref: yaxis, x: x[0], y: y[0], xanchor: side > 0 ? "left" : "right", xshift: side * (size / 2 + 2) });
    }),
  };
}
