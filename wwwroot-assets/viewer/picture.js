// Builds the viewer's main figure: a section or a map, in one panel or in two that zoom together.

import { keepingShape, placeLabels } from "./labels.js";
import { mapWells, northArrow, sectionHorizons, sectionTops, sectionWells, traceMark } from "./overlays.js";
import { axisSuffixes } from "./plotly.js";
import { pictureCells } from "./raster.js";
import { extent, isMap, withFaciesIndices, withoutHidden } from "./slices.js";
import { bedLines, contours, faultLines, foundFaults, scaleBar } from "./structure.js";
import {
  aboveTopLeft,
  baseLayout,
  colourScales,
  escapeLabel,
  faciesScale,
  faciesTicks,
  framedAxis,
  markColours,
} from "./style.js";
import { aspectRatio, inlinesRunDown } from "./survey.js";
import { toolPicture } from "./tools.js";

/** @import { Axes, Figure, FilledPanel, Frame, Marks, Slice, Tool, View } from "./types.js" */

/**
 * How a picture is arranged.
 * @typedef {object} Arrangement
 * @property {View} view
 * @property {Slice} slice The first panel's, whose axes both panels use.
 * @property {number[]} xRange
 * @property {number[]} yRange
 * @property {boolean} isNarrow
 * @property {boolean} isPair There are two panels.
 * @property {boolean} isSideBySide
 * @property {boolean} isStacked There are two panels, one above the other.
 */

// The fractions of the figure that a panel spans. Plotly measures them from the left and from the bottom.
const wholeSpan = [0, 1];
const sideBySideSpans = [
  [0, 0.49],
  [0.51, 1],
];
const stackedSpans = [
  [0.54, 1],
  [0, 0.46],
];

/** Of two neighbouring axes that are the same, only the outer one is labelled. */
const unlabelled = { title: undefined, showticklabels: false };

/** In a picture narrower than this, two panels go one above the other. */
const minSideBySidePixels = 560;

const northArrowPixels = 26;
const wellDotPixels = 13;

/**
 * @param {FilledPanel[]} panels
 * @param {View} view
 * @param {{ width: number, height: number }} size In pixels.
 * @param {Tool | null} [tool]
 * @returns {Figure}
 */
export function picture(panels, view, size, tool) {
  const arrangement = arrange(panels, view, size.width < minSideBySidePixels);

  // Side by side, a title takes two lines. The colour bars are in the bottom margin.
  const margin = { l: 62, r: 14, t: arrangement.isSideBySide ? 44 : 30, b: 104 };
  const frame = panelFrame(arrangement, size.width - margin.l - margin.r, size.height - margin.t - margin.b);

  /** @type {Record<string, unknown>} */
  const layout = { ...baseLayout(view.dark), margin, dragmode: tool?.drag ? false : "zoom" };
  /** @type {Marks[]} */
  const marks = [];
  for (const [index, panel] of panels.map(withFaciesIndices).entries()) {
    const suffix = axisSuffixes[index];
    const axes = { xaxis: `x${suffix}`, yaxis: `y${suffix}`, coloraxis: `coloraxis${suffix}` };
    layout[`xaxis${suffix}`] = horizontalAxis(arrangement, index, axes);
    layout[`yaxis${suffix}`] = verticalAxis(arrangement, index, axes);
    layout[axes.coloraxis] = { ...colourScale(panel), colorbar: colourBar(arrangement, index, panel) };

    const onTop = overlays(arrangement, panel, axes, frame);
    if (tool?.marks) onTop.push(tool.marks(toolPicture(panel.slice, view, axes)));
    const labels = onTop.flatMap((mark) => mark.labels ?? []);
    const names = { data: [], annotations: placeLabels(labels, frame, axes) };
    marks.push(heatmap(arrangement, index, panel, axes), ...onTop, names);
  }

  layout.annotations = marks.flatMap((mark) => mark.annotations);
  return { data: marks.flatMap((mark) => mark.data), layout };
}

/**
 * @param {FilledPanel[]} panels
 * @param {View} view
 * @param {boolean} isNarrow
 * @returns {Arrangement}
 */
function arrange(panels, view, isNarrow) {
  const { slice } = panels[0];
  const isPair = panels.length > 1;
  const yRunsDown = !isMap(slice) || inlinesRunDown(view.survey);
  const wholeYRange = yRunsDown ? extent(slice.y).reverse() : extent(slice.y);
  return {
    view,
    slice,
    xRange: view.zoom?.slice(0, 2) ?? extent(slice.x),
    yRange: view.zoom?.slice(2) ?? wholeYRange,
    isNarrow,
    isPair,
    isSideBySide: isPair && !isNarrow,
    isStacked: isPair && isNarrow,
  };
}

/**
 * @param {Arrangement} arrangement
 * @param {number} index The panel's, which is 0 or 1.
 * @param {Axes} axes
 */
function horizontalAxis({ view, slice, xRange, isSideBySide, isStacked }, index, axes) {
  const axis = {
    ...framedAxis(slice.xTitle, view.dark),
    domain: [...(isSideBySide ? sideBySideSpans[index] : wholeSpan)],
    anchor: axes.yaxis,
    range: xRange,
    constrain: "domain",
  };
  if (index > 0) Object.assign(axis, { matches: "x" });
  if (isStacked && index === 0) Object.assign(axis, unlabelled);
  if (slice.x.length === 1) Object.assign(axis, { tickvals: slice.x });
  return axis;
}

/**
 * @param {Arrangement} arrangement
 * @param {number} index
 * @param {Axes} axes
 */
function verticalAxis({ view, slice, yRange, isSideBySide, isStacked }, index, axes) {
  const axis = {
    ...framedAxis(slice.yTitle, view.dark),
    domain: [...(isStacked ? stackedSpans[index] : wholeSpan)],
    anchor: axes.xaxis,
    range: yRange,
    constrain: "domain",
  };
  if (index > 0) Object.assign(axis, { matches: "y" });
  if (isMap(slice) && index === 0) Object.assign(axis, { scaleanchor: "x", scaleratio: aspectRatio(view.survey) });
  if (isSideBySide && index > 0) Object.assign(axis, unlabelled);
  return axis;
}

/**
 * Without a range, Plotly fits the scale to the values. Amplitudes then still have white at zero.
 * @param {FilledPanel} panel
 */
function colourScale(panel) {
  if (panel.scale === "facies") return faciesScale(panel.classes ?? []);

  const colorscale = colourScales[panel.scale];
  if (panel.range) return { colorscale, cmin: panel.range.min, cmax: panel.range.max };
  return { colorscale, cmid: panel.scale === "amplitude" ? 0 : undefined };
}

/**
 * Two colour bars stand side by side along the bottom, even when their panels are stacked.
 * @param {Arrangement} arrangement
 * @param {number} index
 * @param {FilledPanel} panel
 */
function colourBar({ isPair, isNarrow }, index, panel) {
  const [left, right] = isPair ? sideBySideSpans[index] : wholeSpan;
  const lengthIfAlone = isNarrow || panel.classes ? 1 : 0.5;
  const bar = {
    orientation: "h",
    x: (left + right) / 2,
    len: isPair ? 0.46 : lengthIfAlone,
    yref: "container",
    y: 0,
    yanchor: "bottom",
    thickness: 10,
    outlinewidth: 0,
    ypad: 4,
    title: { text: escapeLabel(panel.unit), side: "bottom" },
    exponentformat: "none",
    tickformat: "~g",
    nticks: isNarrow ? 4 : 6,
    tickangle: 0,
  };
  return panel.scale === "facies" ? { ...bar, ...faciesTicks(panel.classes ?? []) } : bar;
}

/**
 * A panel's values, with its title.
 * @param {Arrangement} arrangement
 * @param {number} index
 * @param {FilledPanel} panel
 * @param {Axes} axes
 * @returns {Marks}
 */
function heatmap(arrangement, index, panel, axes) {
  const isUnblended = Boolean(panel.classes) || panel.scale === "phase";
  const cells = pictureCells(panel.slice, isUnblended, Boolean(arrangement.view.zoom));
  const text = titleText(arrangement, index, panel);
  return {
    data: [{ type: "heatmap", ...cells, ...axes }],
    annotations: [{ text, align: "left", showarrow: false, ...aboveTopLeft(axes), yshift: 3 }],
  };
}

/**
 * Only the first title says where the cut is. The second has a blank there, so that the two are level.
 * @param {Arrangement} arrangement
 * @param {number} index
 * @param {FilledPanel} panel
 */
function titleText({ view, isSideBySide }, index, panel) {
  const title = `<b>${escapeLabel(panel.title)}</b>`;
  const place = index === 0 ? escapeLabel(view.place) : " ";
  if (isSideBySide) return `${title}<br>${place}`;
  return index === 0 ? `${title}, ${place}` : `${title}${place}`;
}

/**
 * Whatever is drawn over one panel, in order.
 * @param {Arrangement} arrangement
 * @param {FilledPanel} panel
 * @param {Axes} axes
 * @param {Frame} frame
 * @returns {Marks[]}
 */
function overlays({ view }, panel, axes, frame) {
  const slice = withoutHidden(panel.slice, view);
  const marks = [];
  if (panel.scale === "structure") marks.push(contours(slice, axes));
  if (panel.faultProbability) {
    // The faults' usual yellow would be lost among a structure's pale colours.
    const colour = panel.scale === "structure" ? markColours.highlight : markColours.fault;
    marks.push(foundFaults(panel.faultProbability, axes, colour));
  }
  if (slice.beds) marks.push(bedLines(slice.beds, axes));
  marks.push(faultLines(slice.faults, axes, frame));

  if (isMap(slice)) {
    marks.push(northArrow(view.survey, axes, northArrowPixels), scaleBar(view.survey, axes, frame));
    marks.push(mapWells(slice, axes, wellDotPixels));
  } else {
    marks.push(sectionHorizons(slice, axes, frame));
    if (view.wells) marks.push(sectionWells(slice, axes, frame));
    if (view.tops) marks.push(sectionTops(slice, axes));
  }

  if (view.trace && slice.x.length > 1) {
    const [inline, crossline] = view.trace;
    marks.push(traceMark(slice, view.survey, { inline, crossline }, axes));
  }
  return marks;
}

/**
 * The ranges and the size that each panel will have.
 * @param {Arrangement} arrangement
 * @param {number} width The pixels within the figure's margins. Likewise the height.
 * @param {number} height
 * @returns {Frame}
 */
function panelFrame({ view, slice, xRange, yRange, isSideBySide, isStacked }, width, height) {
  const [left, right] = isSideBySide ? sideBySideSpans[0] : wholeSpan;
  const [bottom, top] = isStacked ? stackedSpans[0] : wholeSpan;
  const room = { xRange, yRange, width: width * (right - left), height: height * (top - bottom) };
  return isMap(slice) ? keepingShape(room, aspectRatio(view.survey)) : room;
}
