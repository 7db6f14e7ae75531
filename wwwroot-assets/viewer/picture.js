// Builds the viewer's main figure: a section or a map, in up to three panels that zoom together.

import {
  arrange,
  colourAxes,
  horizontalAxis,
  overlayColourAxis,
  panelFrame,
  spansOf,
  verticalAxis,
} from "./arrangement.js";
import { placeLabels } from "./labels.js";
import { litCells } from "./lasso.js";
import { mapWells, northArrow, sectionHorizons, sectionTops, sectionWells, traceMark } from "./overlays.js";
import { panelImage } from "./panel-image.js";
import { titleOf } from "./panels.js";
import { axisSuffixes } from "./plotly.js";
import { opacityOf } from "./ranges.js";
import { rulerMarks } from "./ruler.js";
import { mapShapes, sectionBends } from "./shapes.js";
import { isMap, withFaciesIndices, withoutHidden } from "./slices.js";
import { bedLines, faultLines, foundFaults, mapContours, scaleBar } from "./structure.js";
import { aboveTopLeft, baseLayout, escapeLabel, markColours, shortened } from "./style.js";
import { toolPicture } from "./tools.js";
import { wellCurves } from "./well-curves.js";

/** @import { Arrangement } from "./arrangement.js" */
/** @import { Axes, Figure, FilledPanel, Frame, Marks, Tool, View } from "./types.js" */

const northArrowPixels = 26;
const wellDotPixels = 13;

/**
 * @param {FilledPanel[]} panels
 * @param {View} view
 * @param {{ width: number, height: number, pixelRatio?: number }} size In the page's pixels. The ratio is of the
 *   device's pixels to those.
 * @param {Tool | null} [tool]
 * @returns {Figure}
 */
export function picture(panels, view, size, tool) {
  const arrangement = arrange(panels, view, size.width);

  // Side by side, a title takes two lines. The colour bars are in the bottom margin.
  const hasBars = panels.some((panel) => panel.wiggles !== "alone" || panel.over);
  const margin = { l: 62, r: 14, t: arrangement.isSideBySide ? 44 : 30, b: hasBars ? 108 : 48 };
  const width = size.width - margin.l - margin.r;
  const height = size.height - margin.t - margin.b;
  const frame = panelFrame(arrangement, width, height);
  const screen = { dark: view.dark, pixelRatio: size.pixelRatio ?? 1 };
  const dragmode = tool?.drag || view.isMeasuring ? false : "pan";

  /** @type {Record<string, unknown>} */
  const layout = { ...baseLayout(view.dark), margin, dragmode, ...colourAxes(panels, { width, height }) };
  /** @type {Marks[]} */
  const marks = [];
  const images = [];
  for (const [index, panel] of panels.map(readyToPaint).entries()) {
    const suffix = axisSuffixes[index];
    const axes = { xaxis: `x${suffix}`, yaxis: `y${suffix}`, coloraxis: `coloraxis${suffix}` };
    layout[`xaxis${suffix}`] = horizontalAxis(arrangement, index, axes);
    layout[`yaxis${suffix}`] = verticalAxis(arrangement, index, axes);
    images.push(panelImage(panel, axes, frame, screen));

    const logged = withOverlaysLogs(panel, axes);
    const onTop = overlays(arrangement, logged.panel, logged.axes, frame);
    if (tool?.marks) onTop.push(tool.marks(toolPicture(panel.slice, view, axes)));
    if (view.ruler) onTop.push(rulerMarks(panel.slice, view.survey, view.ruler, axes, frame));

    // Sections are too narrow, side by side, to repeat their names in each.
    const isNamed = index === 0 || isMap(panel.slice);
    const labels = isNamed ? onTop.flatMap((mark) => mark.labels ?? []) : [];
    const names = { data: [], annotations: placeLabels(labels, frame, axes) };
    marks.push(heading(arrangement, index, panel, axes, width), ...onTop, names);
  }

  layout.images = images;
  layout.annotations = marks.flatMap((mark) => mark.annotations);
  return { data: marks.flatMap((mark) => mark.data), layout };
}

/**
 * @param {FilledPanel} panel
 * @returns {FilledPanel}
 */
function readyToPaint(panel) {
  return { ...withFaciesIndices(panel), over: panel.over && withFaciesIndices(panel.over) };
}

/**
 * Wells that have logged what an overlay shows are drawn in its colours, and cut off as it is.
 * @param {FilledPanel} panel
 * @param {Axes} axes
 */
function withOverlaysLogs(panel, axes) {
  const { over } = panel;
  if (!over?.cover || !over.slice.wells.some((well) => well.values?.some((value) => value !== null)))
    return { panel, axes };

  const opacityAt = opacityOf({ ...over.cover, opacity: 1 }, over.range);
  const shown = (/** @type {number | null} */ value) => (value !== null && opacityAt(value) > 0 ? value : null);
  const wells = over.slice.wells.map((well) => ({ ...well, values: well.values?.map(shown) ?? null }));
  return { panel: { ...panel, slice: { ...panel.slice, wells } }, axes: { ...axes, coloraxis: overlayColourAxis } };
}

/**
 * A panel's title, and an empty trace for each of its colour bars, without which Plotly would not draw them. Only the
 * first title says where the cut is. The others have a blank there, so that all are level.
 * @param {Arrangement} arrangement
 * @param {number} index
 * @param {FilledPanel} panel
 * @param {Axes} axes
 * @param {number} width The pixels within the figure's margins.
 * @returns {Marks}
 */
function heading(arrangement, index, panel, axes, width) {
  const [left, right] = spansOf(arrangement, index).across;
  const title = `<b>${escapeLabel(shortened(titleOf(panel), (right - left) * width))}</b>`;
  const place = index === 0 ? escapeLabel(arrangement.view.place) : " ";
  const separator = arrangement.isSideBySide ? "<br>" : index === 0 ? ", " : "";

  const { xaxis, yaxis } = axes;
  const empty = { type: "scatter", mode: "markers", x: [null], y: [null], xaxis, yaxis };
  const bars = panel.over ? [axes.coloraxis, overlayColourAxis] : [axes.coloraxis];
  return {
    data: bars.map((coloraxis) => ({ ...empty, marker: { color: [0], coloraxis } })),
    annotations: [
      { text: title + separator + place, align: "left", showarrow: false, ...aboveTopLeft(axes), yshift: 3 },
    ],
  };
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
  if (panel.lit) marks.push(litCells(panel.lit, axes));
  if (isMap(slice)) marks.push(mapContours(panel, view, axes));
  if (panel.faultProbability) {
    // The faults' usual yellow would be lost among a structure's pale colours.
    const colour = panel.scale === "structure" ? markColours.highlight : markColours.fault;
    marks.push(foundFaults(panel.faultProbability, axes, colour));
  }
  if (slice.beds) marks.push(bedLines(slice.beds, axes));
  marks.push(faultLines(slice.faults, axes, frame));

  if (isMap(slice)) {
    marks.push(northArrow(view.survey, axes, northArrowPixels), scaleBar(view.survey, axes, frame));
    marks.push(mapShapes(view, axes), mapWells(slice, axes, wellDotPixels));
  } else {
    marks.push(sectionBends(view, axes, frame), sectionHorizons(slice, axes, frame));
    if (view.wells) marks.push(wellCurves(slice.wells, axes, frame), sectionWells(slice, axes, frame));
    if (view.tops) marks.push(sectionTops(slice, axes));
  }

  if (view.trace && slice.x.length > 1) {
    const [inline, crossline] = view.trace;
    marks.push(traceMark(slice, view.survey, { inline, crossline }, axes));
  }
  return marks;
}
