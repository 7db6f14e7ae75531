// Lines and polygons: on maps as outlines, and on a section as marks where its line bends.

import { lineTrace } from "./overlays.js";
import { markColours } from "./style.js";
import { coordinatesAt } from "./survey.js";

/** @import { Axes, Frame, Label, LineAxis, Lines, Marks, Survey, View } from "./types.js" */

/** A corner that turns the line by less than this is not marked as a bend. */
const leastBendDegrees = 5;

const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/**
 * The corners at which a section's line turns, lettered in order. The server cuts a line through the nearest bins.
 * @param {number[]} corners Inline and crossline numbers in turn.
 * @param {Survey} survey
 * @returns {(Lines & { name: string, metres: number })[]} Each with its distance along the line.
 */
export function bendsOf(corners, survey) {
  const { x, y } = pointsOf(corners);
  const bins = x
    .map((crossline, index) => nearestLines(survey, { x: crossline, y: y[index] }))
    .filter((bin, index, all) => bin.inline !== all[index - 1]?.inline || bin.crossline !== all[index - 1].crossline);
  const places = bins.map((bin) => coordinatesAt(survey, bin));
  const legs = places.slice(1).map((to, index) => ({ x: to.x - places[index].x, y: to.y - places[index].y }));

  const bends = [];
  let metres = 0;
  for (const [index, leg] of legs.slice(0, -1).entries()) {
    const next = legs[index + 1];
    metres += Math.hypot(leg.x, leg.y);
    const turn = Math.atan2(leg.x * next.y - leg.y * next.x, leg.x * next.x + leg.y * next.y);
    if (Math.abs(turn) * (180 / Math.PI) < leastBendDegrees) continue;
    bends.push({ ...bins[index + 1], metres, name: letters[bends.length] ?? String(bends.length + 1) });
  }
  return bends;
}

/**
 * The bin nearest to a point of a map.
 * @param {Survey} survey
 * @param {{ x: number, y: number }} point
 * @returns {Lines}
 */
export function nearestLines(survey, point) {
  /** @type {(axis: LineAxis, number: number) => number} */
  const nearest = ({ first, step, count }, number) =>
    first + step * Math.min(Math.max(Math.round((number - first) / step), 0), count - 1);
  return { inline: nearest(survey.inlines, point.y), crossline: nearest(survey.crosslines, point.x) };
}

/**
 * A thin line down the section at each bend, with its letter at the foot.
 * @param {View} view
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks}
 */
export function sectionBends(view, axes, { yRange: [bottom, top] }) {
  const bends = bendsOf(view.line, view.survey);
  if (bends.length === 0) return { data: [], annotations: [] };

  const x = bends.flatMap(({ metres }) => [metres, metres, null]);
  const y = bends.flatMap(() => [top, bottom, null]);
  const data = [
    lineTrace(x, y, axes, { color: "rgba(255,255,255,0.5)", width: 1 }),
    lineTrace(x, y, axes, { color: markColours.highlight, width: 1, dash: "5px,4px" }),
  ];

  /** @type {Label[]} */
  const labels = bends.map(({ name, metres }) => ({ text: name, x: metres, y: bottom, side: "above", isMinor: true }));
  return { data, annotations: [], labels };
}

/**
 * The saved lines and polygons, and the polygon that is being drawn.
 * @param {View} view
 * @param {Axes} axes
 * @returns {Marks}
 */
export function mapShapes({ maps }, axes) {
  /** @type {object[]} */
  const data = [];
  /** @type {Label[]} */
  const labels = [];
  for (const { name, isPolygon, corners, size } of maps.shapes) {
    const { x, y } = pointsOf(isPolygon ? closed(corners) : corners);
    const line = { color: markColours.shape, width: 1.8, dash: isPolygon ? "solid" : "6px,3px" };
    data.push(lineTrace(x, y, axes, { color: "rgba(255,255,255,0.85)", width: 4 }), lineTrace(x, y, axes, line));
    labels.push({ text: isPolygon ? `${name}, ${size}` : name, x: x[0], y: y[0], side: "above", clearance: 4 });
  }

  if (maps.polygon) {
    const { x, y } = pointsOf(closed(maps.polygon));
    data.push({
      ...lineTrace(x, y, axes, { color: markColours.shape, width: 2 }),
      mode: "lines+markers",
      marker: { size: 7, color: markColours.light, line: { color: markColours.shape, width: 2 } },
      fill: "toself",
      fillcolor: `${markColours.shape}26`,
    });
  }
  return { data, annotations: [], labels };
}

/**
 * Corners in a map's axes.
 * @param {number[]} corners Inline and crossline numbers in turn.
 */
export function pointsOf(corners) {
  return { x: corners.filter((_, index) => index % 2 === 1), y: corners.filter((_, index) => index % 2 === 0) };
}

/** @param {number[]} corners */
function closed(corners) {
  return [...corners, ...corners.slice(0, 2)];
}
