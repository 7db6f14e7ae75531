// Builds the small map beside the picture, which shows where the section is and where the wells are.

import { keepingShape, placeLabels } from "./labels.js";
import { mapWells, northArrow } from "./overlays.js";
import { thumbnailCells } from "./raster.js";
import { extent, withoutHidden, withoutWellLogs } from "./slices.js";
import { aboveTopLeft, baseLayout, escapeLabel, framedAxis, markColours, theme } from "./style.js";
import { aspectRatio, inlinesRunDown } from "./survey.js";

/** @import { Figure, Slice, View } from "./types.js" */

const axes = { xaxis: "x", yaxis: "y", coloraxis: "coloraxis" };

/** Muted, so that the section's line stands out. */
const shallowToDeep = [
  [0, "#f3ead3"],
  [0.5, "#9fb8ad"],
  [1, "#41667a"],
];

const margin = { l: 34, r: 4, t: 18, b: 34 };
const northArrowPixels = 16;
const wellDotPixels = 6;

/**
 * @param {Slice} slice A horizon's times, or else a time slice.
 * @param {View} view
 * @param {{ width: number, height: number }} size In pixels.
 * @returns {Figure}
 */
export function baseMap(slice, view, size) {
  const { survey, dark } = view;
  const background = { type: "heatmap", ...thumbnailCells(slice), showscale: false, colorscale: shallowToDeep };
  const wells = mapWells(withoutWellLogs(withoutHidden(slice, { ...view, wells: true })), axes, wellDotPixels);
  const xRange = extent(slice.x);
  const yRange = inlinesRunDown(survey) ? extent(slice.y).reverse() : extent(slice.y);
  const room = { xRange, yRange, width: size.width - margin.l - margin.r, height: size.height - margin.t - margin.b };

  // Names that would crowd the small map are left out.
  const labels = (wells.labels ?? []).map((label) => ({ ...label, fontPixels: 9, isMinor: true }));
  const tags = placeLabels(labels, keepingShape(room, aspectRatio(survey)), axes);
  const wellNames = tags.map((tag) => ({ ...tag, bgcolor: undefined }));
  const north = northArrow(survey, axes, northArrowPixels);

  return {
    data: [background, sectionLine(view.line), ...wells.data],
    layout: {
      ...baseLayout(dark),
      paper_bgcolor: "rgba(0,0,0,0)",
      margin: { ...margin },
      dragmode: false,
      xaxis: { ...smallAxis("Crossline", dark), range: xRange },
      yaxis: {
        ...smallAxis("Inline", dark),
        range: yRange,
        tickangle: -90,
        scaleanchor: "x",
        scaleratio: aspectRatio(survey),
      },
      annotations: [...wellNames, ...north.annotations, caption(view)],
    },
  };
}

/**
 * The section's path, with a square at its start.
 * @param {number[]} corners Inline and crossline numbers in turn.
 */
function sectionLine(corners) {
  return {
    type: "scatter",
    mode: "lines+markers",
    x: corners.filter((_, index) => index % 2 === 1),
    y: corners.filter((_, index) => index % 2 === 0),
    line: { color: markColours.highlight, width: 2 },
    marker: { size: corners.map((_, index) => (index === 0 ? 8 : 0)), symbol: "square", opacity: 1 },
  };
}

/**
 * @param {string} title
 * @param {boolean} dark
 */
export function smallAxis(title, dark) {
  return {
    ...framedAxis(title, dark),
    title: { text: title, standoff: 2, font: { size: 10 } },
    fixedrange: true,
    constrain: "domain",
    tickfont: { size: 10 },
    nticks: 5,
    ticklabeloverflow: "hide past domain",
  };
}

/** @param {View} view */
function caption({ survey, dark }) {
  return {
    text: survey.mapTitle ? `${escapeLabel(survey.mapTitle)}; light is shallow` : "Time slice",
    showarrow: false,
    font: { size: 10, color: theme(dark).text },
    ...aboveTopLeft(axes),
  };
}
