// Draws what is being picked over the viewer's picture: the horizon, its seeds and stretches, and the fault sticks.

import { colourScales, markColours } from "../viewer/style.js";

/** @import { Marks, Place, ToolPicture } from "../viewer/types.js" */
/** @import { Drawing, HorizonMap } from "./types.js" */

/** @typedef {Pick<ToolPicture, "axes" | "pointOf">} Canvas Where marks are drawn. */
/** @typedef {{ x: number, y: number } | null} Point Null is a gap in a line. */

/** Green is in none of the seismic's colour scales. */
const horizonColour = "#00e05a";

/** Below this confidence, the horizon is drawn thin. */
const doubtfulConfidence = 0.5;

const numbersPerTrace = 4;

/**
 * On a map, the horizon covers the picture only while it is being erased.
 * @param {ToolPicture} picture
 * @param {Drawing} drawing
 * @param {HorizonMap | null} map
 * @returns {Marks}
 */
export function pictureMarks(picture, drawing, map) {
  const data = picture.isMap ? [] : horizonLines(picture, floatsOf(drawing.section));
  if (picture.isMap && map && drawing.tool === "erase") {
    data.push({ ...horizonHeatmap(map, drawing), ...picture.axes, showscale: false });
  }
  return { data: [...data, ...editMarks(picture, drawing)], annotations: [] };
}

/**
 * @param {HorizonMap} map
 * @param {Drawing} drawing
 */
export function horizonHeatmap(map, { showsConfidence }) {
  const values = floatsOf(showsConfidence ? map.confidence : map.timesMs);
  const width = map.crosslines.length;
  const z = map.inlines.map((_, row) => values.subarray(row * width, (row + 1) * width));
  const colours = showsConfidence
    ? { colorscale: colourScales.probability, zmin: 0, zmax: 1 }
    : { colorscale: colourScales.structure };
  return { type: "heatmap", x: map.crosslines, y: map.inlines, z, ...colours };
}

/**
 * Seeds are dots, and stretches and sticks are lines. Where one only crosses the section, that point is a dot.
 * @param {Canvas} canvas
 * @param {Drawing} drawing
 * @returns {object[]}
 */
export function editMarks(canvas, { steps, sticks }) {
  /** @type {(lines: Place[][], colour: string) => object[]} */
  const marksOf = (lines, colour) => {
    const visible = lines.map((places) => places.map(canvas.pointOf).filter((point) => point !== null));
    const dots = visible.filter((points) => points.length === 1).flat();
    const marker = { size: 9, color: colour, line: { color: markColours.dark, width: 1.5 } };
    const joined = visible.filter((points) => points.length > 1).flatMap((points) => [...points, null]);
    return [...casedLine(canvas, joined, colour, 2.5), { ...scatter(canvas, dots), mode: "markers", marker }];
  };
  const stickLines = sticks.map((stick) => stick.points);
  return [...marksOf(stickLines, markColours.fault), ...marksOf(steps, markColours.light)];
}

/**
 * @param {Canvas} canvas
 * @param {Float32Array} section
 * @returns {object[]}
 */
function horizonLines(canvas, section) {
  /** @type {Point[]} */
  const all = [];
  /** @type {Point[]} */
  const confident = [];
  for (let start = 0; start < section.length; start += numbersPerTrace) {
    const [row, column, timeMs, confidence] = section.subarray(start, start + numbersPerTrace);

    // A trace that the picture has thinned out is no gap in the horizon.
    const point = canvas.pointOf({ row, column, timeMs });
    if (!point) continue;
    all.push(Number.isNaN(timeMs) ? null : point);
    confident.push(confidence >= doubtfulConfidence ? point : null);
  }
  return [...casedLine(canvas, all, horizonColour, 1), ...casedLine(canvas, confident, horizonColour, 2.5)];
}

/**
 * A coloured line on a wider dark one.
 * @param {Canvas} canvas
 * @param {Point[]} points
 * @param {string} color
 * @param {number} width In pixels.
 */
function casedLine(canvas, points, color, width) {
  const line = { ...scatter(canvas, points), mode: "lines" };
  return [
    { ...line, line: { color: markColours.dark, width: width + 1.5 } },
    { ...line, line: { color, width } },
  ];
}

/**
 * @param {Canvas} canvas
 * @param {Point[]} points
 */
function scatter({ axes }, points) {
  const x = points.map((point) => point?.x ?? null);
  const y = points.map((point) => point?.y ?? null);
  return { type: "scatter", x, y, ...axes };
}

/**
 * The bytes are copied, since those of a message need not start on a word.
 * @param {Uint8Array} bytes
 */
function floatsOf(bytes) {
  return new Float32Array(bytes.slice().buffer);
}
