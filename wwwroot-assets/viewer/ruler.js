// The ruler: what lies between two points of a picture, and the line that shows it.

import { isInFrame } from "./labels.js";
import { lineTrace } from "./overlays.js";
import { cellAt, isMap, linesAt } from "./slices.js";
import { markColours } from "./style.js";
import { coordinatesAt } from "./survey.js";

/** @import { Axes, Frame, Marks, Slice, Survey } from "./types.js" */

/** @typedef {{ x: number, y: number }} Point In the picture's axes. */

/**
 * On a map, the distance and its bearing from grid north. On a section, the distance along it, and the time or depth.
 * @param {Slice} slice
 * @param {Survey} survey
 * @param {number[]} ends One end's x and y, and then the other's.
 */
export function measure(slice, survey, [x0, y0, x1, y1]) {
  const from = { x: x0, y: y0 };
  const to = { x: x1, y: y1 };
  if (isMap(slice)) return measureMap(survey, from, to);

  const height = Number(Math.abs(y1 - y0).toFixed(1));
  return `${distanceAlong(slice, survey, from, to)}, ${height} ${survey.unit}`;
}

/**
 * @param {Survey} survey
 * @param {Point} from
 * @param {Point} to
 */
function measureMap(survey, from, to) {
  if (!survey.hasMap) {
    const [inlines, crosslines] = [to.y - from.y, to.x - from.x].map((lines) => Math.round(Math.abs(lines)));
    return `Inlines: ${inlines}, crosslines: ${crosslines}`;
  }

  const [start, end] = [from, to].map(({ x, y }) => coordinatesAt(survey, { inline: y, crossline: x }));
  const [east, north] = [end.x - start.x, end.y - start.y];
  const degrees = (Math.round((Math.atan2(east, north) * 180) / Math.PI) + 360) % 360;
  return `${lengthText(Math.hypot(east, north))}, bearing ${degrees}°`;
}

/**
 * A drawn line's axis is already in metres, and follows its bends.
 * @param {Slice} slice
 * @param {Survey} survey
 * @param {Point} from
 * @param {Point} to
 */
function distanceAlong(slice, survey, from, to) {
  if (slice.xTitle.endsWith("(m)")) return lengthText(Math.abs(to.x - from.x));

  const [start, end] = [from, to].map((point) => linesAt(slice, survey, cellAt(slice, point)));
  if (survey.hasMap) {
    const [first, last] = [start, end].map((lines) => coordinatesAt(survey, lines));
    return lengthText(Math.hypot(last.x - first.x, last.y - first.y));
  }

  const rows = Math.abs(end.inline - start.inline) / survey.inlines.step;
  const traces = rows + Math.abs(end.crossline - start.crossline) / survey.crosslines.step;
  if (survey.traceSpacingM) return lengthText(traces * survey.traceSpacingM);
  return traces === 1 ? "1 trace" : `${traces} traces`;
}

/** @param {number} metres */
function lengthText(metres) {
  return metres < 1000 ? `${Math.round(metres)} m` : `${(metres / 1000).toFixed(2)} km`;
}

/**
 * The ruler's line, with its reading.
 * @param {Slice} slice
 * @param {Survey} survey
 * @param {number[]} ends
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks}
 */
export function rulerMarks(slice, survey, ends, axes, frame) {
  const [x0, y0, x1, y1] = ends;
  const casing = lineTrace([x0, x1], [y0, y1], axes, { color: markColours.light, width: 4.5 });
  const line = lineTrace([x0, x1], [y0, y1], axes, { color: markColours.highlight, width: 2 });
  const marker = { size: 8, color: markColours.highlight, line: { color: markColours.light, width: 1.5 } };

  const middle = { x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
  const point = [middle, { x: x1, y: y1 }].find(({ x, y }) => isInFrame(frame, x, y)) ?? { x: x0, y: y0 };
  return {
    data: [casing, { ...line, mode: "lines+markers", marker }],
    annotations: [],
    labels: [{ text: measure(slice, survey, ends), ...point, side: "above", clearance: 8, fontPixels: 13 }],
  };
}
