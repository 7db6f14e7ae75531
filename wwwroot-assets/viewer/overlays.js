// What is drawn over a picture: horizons, wells, tops, the chosen trace and an arrow for north.

import { isInFrame, toPixels } from "./labels.js";
import { extent, isMap, linesAt } from "./slices.js";
import { markColours } from "./style.js";
import { northAngle } from "./survey.js";

/** @import { Axes, Frame, Label, Lines, Marks, Overlay, Slice, Survey } from "./types.js" */

/** A well's strip takes this fraction of the section's width, or more where the section is a single trace. */
const stripFraction = 0.016;
const loneTraceStripFraction = 0.2;

/** A strip is a heatmap, with enough columns to follow a deviated well. */
const columnsPerHalfStrip = 4;
const maxStripColumns = 1000;

/** Stops rounding error from adding a column to a strip whose width is a whole number of them. */
const columnTolerance = 1e-6;

/** A well that moves further across the picture than this, in pixels, is named at its foot. */
const leastDeviationPixels = 20;

const topMarkPixels = 14;

/**
 * Each horizon as a line, named at its first point in view.
 * @param {Slice} slice
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks}
 */
export function sectionHorizons(slice, axes, frame) {
  const isLoneTrace = slice.x.length === 1;

  // Among the lines of beds, a horizon must be bolder to be seen.
  const style = slice.beds ? { width: 2 } : {};
  const data = slice.horizons.flatMap(({ x, y }) =>
    isLoneTrace ? casedLine(frame.xRange, [y[0], y[0]], axes) : casedLine(x, y, axes, style),
  );

  /** @type {Label[]} */
  const labels = slice.horizons.flatMap((horizon) =>
    pointsInView(horizon, frame)
      .slice(0, 1)
      .map((point) => ({ text: horizon.name, ...point, side: "above", clearance: 2 })),
  );
  return { data, annotations: [], labels };
}

/**
 * Each well as a strip of its own log in the section's colours, or as a line if it has no such log or another
 * curve is drawn along it.
 * @param {Slice} slice
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks}
 */
export function sectionWells(slice, axes, frame) {
  const fraction = slice.x.length === 1 ? loneTraceStripFraction : stripFraction;
  const halfWidth = ((frame.xRange[1] - frame.xRange[0]) * fraction) / 2;
  const data = slice.wells.flatMap((well) => {
    if (!well.values || well.curve) return casedLine(well.x, well.y, axes, { width: well.curve ? 0.6 : 1.4 });
    return [logStrip(well, halfWidth, axes), stripEdge(well, -halfWidth, axes), stripEdge(well, halfWidth, axes)];
  });
  return { data, annotations: [], labels: slice.wells.flatMap((well) => wellLabel(well, frame)) };
}

/**
 * Each well top as a short bar, with its name where there is room, unless a horizon on the section has that name.
 * @param {Slice} slice
 * @param {Axes} axes
 * @returns {Marks}
 */
export function sectionTops(slice, { xaxis, yaxis }) {
  const tops = slice.wells.flatMap((well) => well.tops);
  if (tops.length === 0) return { data: [], annotations: [] };

  const points = {
    type: "scatter",
    mode: "markers",
    x: tops.map(({ x }) => x),
    y: tops.map(({ y }) => y),
    xaxis,
    yaxis,
  };
  const bar = (/** @type {string} */ color, /** @type {number} */ width) => ({
    ...points,
    marker: { symbol: "line-ew", size: topMarkPixels, line: { color, width } },
  });
  const clearance = topMarkPixels / 2 + 3;
  const named = tops.filter((top) => !slice.horizons.some((horizon) => horizon.name === top.name));
  return {
    data: [bar(markColours.light, 4), bar(markColours.dark, 2)],
    annotations: [],
    labels: named.map(({ name, x, y }) => ({
      text: name,
      x,
      y,
      side: "right",
      clearance,
      fontPixels: 10,
      isMinor: true,
    })),
  };
}

/**
 * A vertical well is named at the top of the picture. Deviated wells often share a head, so they are named at their feet.
 * @param {Overlay} well
 * @param {Frame} frame
 * @returns {Label[]}
 */
function wellLabel(well, frame) {
  if (well.y[0] === null) return [{ text: `${well.name} (no times)`, x: Number(well.x[0]), y: null, side: "below" }];

  const points = pointsInView(well, frame);
  if (points.length === 0) return [];
  const [head, foot] = [points[0], points[points.length - 1]];
  const deviationPixels = Math.abs(toPixels(frame, foot.x, null).across - toPixels(frame, head.x, null).across);
  const point = deviationPixels > leastDeviationPixels ? foot : { x: head.x, y: null };
  return [{ text: well.name, ...point, side: "below" }];
}

/**
 * @param {Overlay} overlay
 * @param {Frame} frame
 */
function pointsInView(overlay, frame) {
  return overlay.x.flatMap((x, index) => {
    const y = overlay.y[index];
    return x !== null && y !== null && isInFrame(frame, x, y) ? [{ x, y }] : [];
  });
}

/**
 * A heatmap that spans the well's path. Its cells are empty, but for those within half a width of the path.
 * @param {Overlay} well
 * @param {number} halfWidth In the units of the horizontal axis.
 * @param {Axes} axes
 */
function logStrip({ x, y, values }, halfWidth, axes) {
  const path = x.filter((value) => value !== null);
  const left = Math.min(...path) - halfWidth;
  const span = Math.max(...path) + halfWidth - left;
  const columnsWanted = Math.ceil(span / (halfWidth / columnsPerHalfStrip) - columnTolerance);
  const columnCount = Math.min(columnsWanted, maxStripColumns);
  const columnWidth = span / columnCount;
  const columns = Array.from({ length: columnCount }, (_, index) => left + (index + 0.5) * columnWidth);

  // A heatmap's rows must be in order, and on a flattened section a deviated well can climb.
  const rows = [0];
  for (const [row, height] of y.entries()) {
    if (Number(height) > Number(y[rows[rows.length - 1]])) rows.push(row);
  }
  const z = rows.map((row) => {
    const pathX = x[row];
    return columns.map((columnX) => (pathX !== null && Math.abs(columnX - pathX) <= halfWidth ? values?.[row] : null));
  });
  return { type: "heatmap", x: columns, y: rows.map((row) => y[row]), z, ...axes };
}

/**
 * @param {Overlay} well
 * @param {number} offset From the well's path, in the units of the horizontal axis.
 * @param {Axes} axes
 */
function stripEdge(well, offset, axes) {
  const x = well.x.map((pathX) => (pathX === null ? null : pathX + offset));
  return lineTrace(x, well.y, axes, { color: markColours.dark, width: 1 });
}

/**
 * Each well as a dot, filled with its own value if it has one, and a deviated well's path as a line. Its name is on the
 * side towards the map's middle.
 * @param {Slice} slice
 * @param {Axes} axes
 * @param {number} size The dot's diameter in pixels.
 * @returns {Marks}
 */
export function mapWells(slice, axes, size) {
  const { xaxis, yaxis, coloraxis } = axes;
  const tracks = slice.wells.flatMap(({ track }) => (track ? casedLine(track.x, track.y, axes) : []));
  const dots = slice.wells.map(({ x, y, values }) => {
    const fill = typeof values?.[0] === "number" ? { color: values, coloraxis } : { color: markColours.light };
    const marker = { size, line: { color: markColours.dark, width: 1.5 }, ...fill };
    return { type: "scatter", mode: "markers", x, y, xaxis, yaxis, marker };
  });

  const middleX = (slice.x[0] + slice.x[slice.x.length - 1]) / 2;
  const clearance = size / 2 + 2;

  /** @type {Label[]} */
  const labels = slice.wells.map(({ name, x, y }) => {
    const side = Number(x[0]) > middleX ? "left" : "right";
    return { text: name, x: Number(x[0]), y: y[0], side, clearance };
  });
  return { data: [...tracks, ...dots], annotations: [], labels };
}

/**
 * Maps follow the survey's lines, so an arrow in the top right corner shows where north is.
 * @param {Survey} survey
 * @param {Axes} axes
 * @param {number} length In pixels.
 * @returns {Marks}
 */
export function northArrow(survey, { xaxis, yaxis }, length) {
  if (!survey.hasMap) return { data: [], annotations: [] };

  const angle = northAngle(survey);
  const right = Math.sin(angle) * length;
  const up = Math.cos(angle) * length;

  // The arrow's middle is this far in from the corner. Plotly places its head, and then its tail from that.
  const inset = 0.9 * length;
  const arrow = {
    text: "N",
    font: { size: 10, color: markColours.dark },
    bgcolor: markColours.labelBackground,
    borderpad: 0,
    arrowcolor: markColours.highlight,
    arrowhead: 2,
    arrowwidth: 1.3,
    xref: `${xaxis} domain`,
    x: 1,
    xshift: -inset + right / 2,
    yref: `${yaxis} domain`,
    y: 1,
    yshift: -inset + up / 2,
    ax: -right,
    ay: up,
  };
  return { data: [], annotations: [arrow] };
}

/**
 * Marks the trace that is plotted beside the picture: by a cross on a map, or by a dashed line in a section that has it.
 * @param {Slice} slice
 * @param {Survey} survey
 * @param {Lines} trace
 * @param {Axes} axes
 * @returns {Marks}
 */
export function traceMark(slice, survey, trace, axes) {
  if (isMap(slice)) return { data: [cross(trace, axes)], annotations: [] };

  const x = slice.x.find((_, xIndex) => {
    const { inline, crossline } = linesAt(slice, survey, { xIndex, yIndex: 0 });
    return inline === trace.inline && crossline === trace.crossline;
  });
  const data = x === undefined ? [] : casedLine([x, x], extent(slice.y), axes, { dash: "dash" });
  return { data, annotations: [] };
}

/**
 * @param {Lines} lines
 * @param {Axes} axes
 */
function cross({ inline, crossline }, { xaxis, yaxis }) {
  const marker = { symbol: "x", size: 10, color: markColours.light, line: { color: markColours.dark, width: 1 } };
  return { type: "scatter", mode: "markers", x: [crossline], y: [inline], xaxis, yaxis, marker };
}

/**
 * A dark line on a wider light one, which shows on any colour.
 * @param {(number | null)[]} x
 * @param {(number | null)[]} y
 * @param {Axes} axes
 * @param {{ dash?: string, width?: number }} [style]
 * @returns {object[]}
 */
function casedLine(x, y, axes, { dash = "solid", width = 1.1 } = {}) {
  return [
    lineTrace(x, y, axes, { color: "rgba(255,255,255,0.65)", width: width + 1.5 }),
    lineTrace(x, y, axes, { color: markColours.dark, width, dash }),
  ];
}

/**
 * @param {(number | null)[]} x
 * @param {(number | null)[]} y
 * @param {Axes} axes
 * @param {object} line
 */
export function lineTrace(x, y, { xaxis, yaxis }, line) {
  return { type: "scatter", mode: "lines", x, y, xaxis, yaxis, line };
}
