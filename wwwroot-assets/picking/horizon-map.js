// Builds the panel's small map of the horizon that is being picked, with its seeds, the sticks and the section's line.

import { smallAxis } from "../viewer/base-map.js";
import { extent } from "../viewer/slices.js";
import { baseLayout, markColours } from "../viewer/style.js";
import { aspectRatio, inlinesRunDown } from "../viewer/survey.js";
import { editMarks, horizonHeatmap } from "./marks.js";

/** @import { Figure, Place, View } from "../viewer/types.js" */
/** @import { Drawing, HorizonMap } from "./types.js" */

const smallFont = { size: 10 };

/**
 * @param {HorizonMap} map
 * @param {Drawing} drawing
 * @param {View} view
 * @returns {Figure}
 */
export function horizonMap(map, drawing, { survey, line, dark }) {
  const { inlines, crosslines } = survey;
  const canvas = {
    axes: { xaxis: "x", yaxis: "y" },
    pointOf: (/** @type {Place} */ { row, column }) => ({
      x: crosslines.first + column * crosslines.step,
      y: inlines.first + row * inlines.step,
    }),
  };
  const title = { text: drawing.showsConfidence ? "Confidence" : "Time (ms)", side: "right", font: smallFont };
  const colorbar = { title, thickness: 8, outlinewidth: 0, xpad: 2, tickfont: smallFont, tickformat: "~g" };
  const section = {
    type: "scatter",
    mode: "lines",
    x: line.filter((_, index) => index % 2 === 1),
    y: line.filter((_, index) => index % 2 === 0),
    line: { color: markColours.highlight, width: 1.5 },
  };

  const inlineRange = extent(map.inlines);
  return {
    data: [{ ...horizonHeatmap(map, drawing), colorbar }, section, ...editMarks(canvas, drawing)],
    layout: {
      ...baseLayout(dark),
      margin: { l: 34, r: 4, t: 4, b: 32 },
      dragmode: false,
      xaxis: { ...smallAxis("Crossline", dark), range: extent(map.crosslines) },
      yaxis: {
        ...smallAxis("Inline", dark),
        range: inlinesRunDown(survey) ? inlineRange.reverse() : inlineRange,
        tickangle: -90,
        scaleanchor: "x",
        scaleratio: aspectRatio(survey),
      },
    },
  };
}
