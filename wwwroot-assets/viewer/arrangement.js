// Where a picture's panels and colour bars go, and the axes of each.

import { colourAxis } from "./colour-bars.js";
import { keepingShape } from "./labels.js";
import { axisSuffixes } from "./plotly.js";
import { isMap } from "./slices.js";
import { framedAxis } from "./style.js";
import { aspectRatio, inlinesRunDown } from "./survey.js";

/** @import { Axes, FilledPanel, Frame, Slice, View } from "./types.js" */

/**
 * How a picture is arranged.
 * @typedef {object} Arrangement
 * @property {View} view
 * @property {Slice} slice The first panel's, whose axes all the panels use.
 * @property {number[]} xRange
 * @property {number[]} yRange
 * @property {number} count Of panels.
 * @property {boolean} isSideBySide
 * @property {boolean} isStacked There are several panels, one above another.
 */

// The fractions of the figure between panels.
const sideBySideGap = 0.02;
const stackedGap = 0.08;

/** An overlay's colours come after those of the three panels. */
export const overlayColourAxis = "coloraxis4";

/** Of two neighbouring axes that are the same, only the outer one is labelled. */
const unlabelled = { title: undefined, showticklabels: false };

/** Panels that would be narrower than this go one above another. */
const minPanelPixels = 260;

/**
 * The zoom that shows all of a picture.
 * @param {FilledPanel} panel
 * @param {View} view
 */
export function wholeZoom({ slice, bounds }, view) {
  const yRunsDown = !isMap(slice) || inlinesRunDown(view.survey);
  return [...bounds.x, ...(yRunsDown ? bounds.y.toReversed() : bounds.y)];
}

/**
 * @param {FilledPanel[]} panels
 * @param {View} view
 * @param {number} width The figure's, in pixels.
 * @returns {Arrangement}
 */
export function arrange(panels, view, width) {
  const zoom = view.zoom ?? wholeZoom(panels[0], view);
  const count = panels.length;
  const isNarrow = width < count * minPanelPixels;
  return {
    view,
    slice: panels[0].slice,
    xRange: zoom.slice(0, 2),
    yRange: zoom.slice(2),
    count,
    isSideBySide: count > 1 && !isNarrow,
    isStacked: count > 1 && isNarrow,
  };
}

/**
 * The fractions of the figure at the two ends of one of some equal parts. Plotly measures them from the left, and from
 * the bottom.
 * @param {number} index
 * @param {number} count
 * @param {number} gap
 */
function spanOf(index, count, gap) {
  const step = (1 + gap) / count;
  return [index * step, Math.min((index + 1) * step - gap, 1)];
}

/**
 * @param {Arrangement} arrangement
 * @param {number} index The panel's.
 */
export function spansOf({ count, isSideBySide, isStacked }, index) {
  return {
    across: isSideBySide ? spanOf(index, count, sideBySideGap) : [0, 1],
    up: isStacked ? spanOf(count - 1 - index, count, stackedGap) : [0, 1],
  };
}

/**
 * @param {Arrangement} arrangement
 * @param {number} index The panel's.
 * @param {Axes} axes
 */
export function horizontalAxis(arrangement, index, axes) {
  const { view, slice, xRange, count, isStacked } = arrangement;
  const axis = {
    ...framedAxis(slice.xTitle, view.dark),
    domain: spansOf(arrangement, index).across,
    anchor: axes.yaxis,
    range: xRange,
    constrain: "domain",
  };
  if (index > 0) Object.assign(axis, { matches: "x" });
  if (count > 1) Object.assign(axis, { ticklabeloverflow: "hide past domain" });
  if (isStacked && index < count - 1) Object.assign(axis, unlabelled);
  if (slice.x.length === 1) Object.assign(axis, { tickvals: slice.x });
  return axis;
}

/**
 * @param {Arrangement} arrangement
 * @param {number} index
 * @param {Axes} axes
 */
export function verticalAxis(arrangement, index, axes) {
  const { view, slice, yRange, isSideBySide } = arrangement;
  const axis = {
    ...framedAxis(slice.yTitle, view.dark),
    domain: spansOf(arrangement, index).up,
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
 * The colour bars stand side by side along the bottom, even when their panels are stacked. An overlay's shares the
 * first panel's place. A lone bar of numbers is not stretched across a wide picture.
 * @param {FilledPanel[]} panels
 * @param {{ width: number, height: number }} room The pixels within the figure's margins.
 */
export function colourAxes(panels, room) {
  const isShort = panels.length === 1 && !panels[0].over && !panels[0].classes && room.width > 2 * minPanelPixels;
  const entries = panels.flatMap((panel, index) => {
    const name = `coloraxis${axisSuffixes[index]}`;
    const [left, right] = isShort ? [0.25, 0.75] : spanOf(index, panels.length, sideBySideGap);
    if (!panel.over) return [[name, colourAxis(panel, [left, right], room)]];

    const middle = (left + right) / 2;
    return [
      [name, colourAxis(panel, [left, middle], room)],
      [overlayColourAxis, colourAxis(panel.over, [middle, right], room)],
    ];
  });
  return Object.fromEntries(entries);
}

/**
 * The ranges and the size that each panel will have.
 * @param {Arrangement} arrangement
 * @param {number} width The pixels within the figure's margins. Likewise the height.
 * @param {number} height
 * @returns {Frame}
 */
export function panelFrame(arrangement, width, height) {
  const { view, slice, xRange, yRange } = arrangement;
  const { across, up } = spansOf(arrangement, 0);
  const room = { xRange, yRange, width: width * (across[1] - across[0]), height: height * (up[1] - up[0]) };
  return isMap(slice) ? keepingShape(room, aspectRatio(view.survey)) : room;
}
