// What shows the geology's structure on a picture: faults, beds, and a map's contours and scale bar.

import { isInFrame } from "./labels.js";
import { lineTrace } from "./overlays.js";
import { markColours, nameTag } from "./style.js";
import { metresPerCrossline } from "./survey.js";

/** @import { Axes, ContourGrid, FilledPanel, Frame, Label, Marks, Overlay, Slice, Survey, View } from "./types.js" */

/** A fault is drawn where it is more likely than not. */
const likelyFault = 0.5;

/** The most contours on a map. */
const mostContours = 20;

/** Over another volume's colours there are fewer, so that those can still be read. */
const mostFaintContours = 12;

/** The usual colours of these are mostly dark, so contours on them are light. */
const darkScales = ["property", "uncertainty"];

/** Contours are traced on no more cells than this each way, since Plotly is slow with more. */
const mostContourCells = 200;

/** A scale bar is at most this fraction of the map's width, and stands this far in from its bottom left corner. */
const scaleBarFraction = 0.25;
const scaleBarInsetPixels = 14;

/**
 * Each picked fault as a line, named at its first point in view.
 * @param {Overlay[]} faults
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks}
 */
export function faultLines(faults, axes, frame) {
  const data = faults.flatMap(({ x, y }) => [
    lineTrace(x, y, axes, { color: markColours.dark, width: 3.6 }),
    lineTrace(x, y, axes, { color: markColours.fault, width: 2 }),
  ]);

  /** @type {Label[]} */
  const labels = [];
  for (const { name, x, y } of faults) {
    const index = x.findIndex((across, point) => across !== null && isInFrame(frame, across, y[point]));
    if (index >= 0) labels.push({ text: name, x: Number(x[index]), y: y[index], side: "above", isMinor: true });
  }
  return { data, annotations: [], labels };
}

/**
 * Colours the cells in which a fault is more likely than not, and leaves the rest clear.
 * @param {Slice} probabilities
 * @param {Axes} axes
 * @param {string} colour
 * @returns {Marks}
 */
export function foundFaults({ x, y, rows }, { xaxis, yaxis }, colour) {
  const z = rows.map((row) => row.map((probability) => (probability > likelyFault ? 1 : NaN)));
  const colorscale = [0, 1].map((end) => [end, colour]);
  const mask = { type: "heatmap", x, y, z, xaxis, yaxis, colorscale, zmin: 0, zmax: 1, showscale: false };
  return { data: [mask], annotations: [] };
}

/**
 * Fainter than horizons, as there are many.
 * @param {Overlay} beds
 * @param {Axes} axes
 * @returns {Marks}
 */
export function bedLines({ x, y }, axes) {
  const casing = lineTrace(x, y, axes, { color: "rgba(255,255,255,0.3)", width: 1.8 });
  return { data: [casing, lineTrace(x, y, axes, { color: "rgba(17,17,17,0.6)", width: 0.8 })], annotations: [] };
}

/**
 * The contours that the view asks for on a map. A structure map always has its own, and facies codes never do.
 * @param {FilledPanel} panel
 * @param {View} view
 * @param {Axes} axes
 * @returns {Marks}
 */
export function mapContours({ slice, scale, unit, colourMap, lit }, { maps }, axes) {
  if (scale === "structure") return contours(slice, axes, { unit: "ms" });

  // A lasso pales the map.
  const style = { isFaint: true, isLight: darkScales.includes(scale) && !colourMap && !lit };
  if (maps.contours === "values" && scale !== "facies") return contours(slice, axes, { ...style, unit });
  if (maps.contours === "times" && slice.times) return contours(slice.times, axes, { ...style, unit: "ms" });
  return { data: [], annotations: [] };
}

/**
 * Labelled contours at a round interval. They stop at holes.
 * @param {ContourGrid} slice
 * @param {Axes} axes
 * @param {{ unit: string, isFaint?: boolean, isLight?: boolean }} style
 * @returns {Marks}
 */
export function contours(slice, { xaxis, yaxis }, { unit, isFaint = false, isLight = false }) {
  const [least, greatest] = rangeOf(slice.rows);
  if (!(greatest > least) || slice.x.length < 2) return { data: [], annotations: [] };

  // The largest round number below 2.5 times the wanted interval is never below that interval.
  const size = roundBelow((2.5 * (greatest - least)) / (isFaint ? mostFaintContours : mostContours));
  const colour = isLight ? markColours.light : markColours.dark;
  const trace = {
    type: "contour",
    x: thinned(slice.x),
    y: thinned(slice.y),
    z: thinned(slice.rows).map((row) => thinned(Array.from(row, (value) => (Number.isFinite(value) ? value : null)))),
    xaxis,
    yaxis,
    connectgaps: false,
    autocontour: false,
    showscale: false,
    line: { color: colour, width: isFaint ? 0.5 : 0.8 },
    contours: {
      coloring: "none",
      start: Math.ceil(least / size) * size,
      end: greatest,
      size,
      showlabels: true,
      labelformat: "~f",
      labelfont: { size: isFaint ? 10 : 11, color: colour },
    },
  };
  const corner = { xref: `${xaxis} domain`, x: 1, xanchor: "right", yref: `${yaxis} domain`, y: 0, yanchor: "bottom" };
  return { data: [trace], annotations: [nameTag(`Contours every ${size} ${unit}`, corner)] };
}

/**
 * A bar of a round length, in a map's bottom left corner.
 * @param {Survey} survey
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks}
 */
export function scaleBar(survey, axes, { xRange: [left, right], yRange: [bottom, top], width, height }) {
  if (!survey.hasMap) return { data: [], annotations: [] };

  const metres = roundBelow(scaleBarFraction * (right - left) * metresPerCrossline(survey));
  const start = left + ((right - left) * scaleBarInsetPixels) / width;
  const end = start + metres / metresPerCrossline(survey);
  const y = bottom + ((top - bottom) * scaleBarInsetPixels) / height;
  const data = [
    lineTrace([start, end], [y, y], axes, { color: markColours.light, width: 7 }),
    lineTrace([start, end], [y, y], axes, { color: markColours.dark, width: 3 }),
  ];
  const text = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  return { data, annotations: [], labels: [{ text, x: (start + end) / 2, y, side: "above", clearance: 4 }] };
}

/**
 * The greatest of 1, 2 and 5 times a power of ten that is not above a positive number.
 * @param {number} limit
 */
export function roundBelow(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  const leading = [5, 2].find((digit) => digit * power <= limit) ?? 1;
  return Number((leading * power).toPrecision(1));
}

/**
 * The least and the greatest value. Empty cells are passed over.
 * @param {ContourGrid["rows"]} rows
 */
function rangeOf(rows) {
  let [least, greatest] = [Infinity, -Infinity];
  for (const row of rows) {
    for (const value of row) {
      if (value === null) continue;
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  return [least, greatest];
}

/**
 * @template T
 * @param {T[]} values
 */
function thinned(values) {
  const step = Math.ceil(values.length / mostContourCells);
  return values.filter((_, index) => index % step === 0);
}
