// Builds the map beside the picture, which shows where the section is, and the wells, saved lines and polygons. When it
// is made large it has contours, a scale bar and every name too.

import { keepingShape, placeLabels } from "./labels.js";
import { lineTrace, mapWells, northArrow } from "./overlays.js";
import { thumbnailCells } from "./raster.js";
import { bendsOf, mapShapes, pointsOf } from "./shapes.js";
import { extent, withoutHidden, withoutWellLogs } from "./slices.js";
import { contours, scaleBar } from "./structure.js";
import { aboveTopLeft, baseLayout, escapeLabel, framedAxis, markColours, theme } from "./style.js";
import { aspectRatio, inlinesRunDown } from "./survey.js";

/** @import { Figure, Label, Marks, Slice, View } from "./types.js" */

const axes = { xaxis: "x", yaxis: "y", coloraxis: "coloraxis" };

/** Muted, so that the section's line stands out. */
const shallowToDeep = [
  [0, "#f3ead3"],
  [0.5, "#9fb8ad"],
  [1, "#41667a"],
];

const margin = { l: 34, r: 4, t: 18, b: 34 };

/** A map this many pixels high, or more, is drawn as a large one. */
const leastLargePixels = 300;

/** Sizes in pixels. */
const smallMarks = { northArrow: 16, wellDot: 6, font: 9 };
const largeMarks = { northArrow: 24, wellDot: 9, font: 11 };

/**
 * @param {Slice} slice A horizon's times, or else a time slice.
 * @param {View} view
 * @param {{ width: number, height: number }} size In pixels.
 * @returns {Figure}
 */
export function baseMap(slice, view, size) {
  const { survey, dark } = view;
  const isLarge = size.height >= leastLargePixels;
  const sizes = isLarge ? largeMarks : smallMarks;
  const xRange = extent(slice.x);
  const yRange = inlinesRunDown(survey) ? extent(slice.y).reverse() : extent(slice.y);
  const room = { xRange, yRange, width: size.width - margin.l - margin.r, height: size.height - margin.t - margin.b };
  const frame = keepingShape(room, aspectRatio(survey));

  const wells = mapWells(withoutWellLogs(withoutHidden(slice, { ...view, wells: true })), axes, sizes.wellDot);
  const marks = [mapShapes(view, axes), sectionLine(view), wells, northArrow(survey, axes, sizes.northArrow)];
  if (isLarge && survey.mapTitle) marks.unshift(contours(slice, axes, { unit: "ms", isFaint: true }));
  if (isLarge) marks.push(scaleBar(survey, axes, frame));

  // The small map names only wells, and leaves out those that would crowd it.
  const labels = (isLarge ? marks : [wells]).flatMap((mark) => mark.labels ?? []);
  const sized = labels.map((label) => ({ ...label, fontPixels: sizes.font, isMinor: label.isMinor || !isLarge }));
  const names = placeLabels(sized, frame, axes).map((tag) => (isLarge ? tag : { ...tag, bgcolor: undefined }));

  const background = { type: "heatmap", ...thumbnailCells(slice), showscale: false, colorscale: shallowToDeep };
  return {
    data: [background, ...marks.flatMap((mark) => mark.data)],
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
      annotations: [...names, ...marks.flatMap((mark) => mark.annotations), caption(view)],
    },
  };
}

/**
 * The section's path, with a square at its start, and at each bend the letter that the section has there.
 * @param {View} view
 * @returns {Marks}
 */
function sectionLine({ line, survey }) {
  const { x, y } = pointsOf(line);
  const path = {
    ...lineTrace(x, y, axes, { color: markColours.highlight, width: 2 }),
    mode: "lines+markers",
    marker: { size: x.map((_, index) => (index === 0 ? 8 : 0)), symbol: "square", opacity: 1 },
  };

  /** @type {Label[]} */
  const labels = bendsOf(line, survey).map(({ name, inline, crossline }) => ({
    text: name,
    x: crossline,
    y: inline,
    side: "above",
    clearance: 6,
    isMinor: true,
  }));
  return { data: [path], annotations: [], labels };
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
