// Draws a figure that the server describes, for PlotView, and tells it of drags, outlines and zooms.

import { followSize, loadPlotly } from "./viewer/plotly.js";
import { colourScales } from "./viewer/style.js";

/** @import { DotNet, Figure } from "./viewer/types.js" */
/** @import { Plot } from "./viewer/plotly.js" */

/** An outline is thinned to this many corners before it is sent to the server. */
const maxLassoCorners = 100;

/**
 * The last drawing that was asked for in each element, which the next one waits for.
 * @type {WeakMap<HTMLElement, Promise<unknown>>}
 */
const lastDrawings = new WeakMap();

/**
 * Figures for one element are drawn in turn. One whose element has left the page meanwhile is dropped.
 * @param {Plot | null} plot
 * @param {string} json
 * @param {DotNet} component
 * @param {boolean} wantsDrags Whether the component wants to hear of vertical drags.
 * @param {boolean} wantsZooms Whether it wants to hear when the vertical axis is zoomed.
 */
export function draw(plot, json, component, wantsDrags, wantsZooms) {
  if (!plot) return;
  const previous = lastDrawings.get(plot);
  const drawing = Promise.all([loadPlotly(), previous]).then(async ([plotly]) => {
    if (!plot.isConnected) return;
    await plotly.react(plot, { ...parseFigure(json), config: { displayModeBar: false } });
    if (previous) return;

    followSize(plot, plotly);
    if (wantsDrags) reportDrags(plot, component);
    if (wantsZooms) reportZooms(plot, component);
    reportLassos(plot, component);
  });
  lastDrawings.set(plot, drawing);
}

/**
 * The server may name one of the viewer's colour scales, which Plotly does not know.
 * @param {string} json
 * @returns {Figure}
 */
function parseFigure(json) {
  const figure = JSON.parse(json);
  const colourAxis = figure.layout.coloraxis;
  if (colourAxis) {
    const name = /** @type {keyof typeof colourScales} */ (colourAxis.colorscale);
    colourAxis.colorscale = colourScales[name] ?? name;
  }
  return figure;
}

/**
 * @param {Plot} plot
 * @param {DotNet} component
 */
function reportLassos(plot, component) {
  plot.on("plotly_selected", (selection) => {
    const outline = /** @type {{ x: number[], y: number[] } | undefined} */ (selection?.lassoPoints);
    if (outline) void component.invokeMethodAsync("SelectAsync", thinCorners(outline.x), thinCorners(outline.y));
  });
}

/**
 * @param {Plot} plot
 * @param {DotNet} component
 */
function reportZooms(plot, component) {
  plot.on("plotly_relayout", (change) => {
    const range = plot._fullLayout?.yaxis.range;
    const isZoom = Object.keys(change).some((key) => key.startsWith("yaxis."));
    if (range && isZoom) void component.invokeMethodAsync("ZoomAsync", Math.min(...range), Math.max(...range));
  });
}

/** @param {number[]} corners */
function thinCorners(corners) {
  const stride = Math.ceil(corners.length / maxLassoCorners);
  return corners.filter((_, index) => index % stride === 0);
}

/**
 * Reports a vertical drag as it goes. Moves that are made while the server is busy with one are skipped, and the
 * release always comes last.
 * @param {Plot} plot
 * @param {DotNet} component
 */
function reportDrags(plot, component) {
  /**
   * The last report, until the server has answered it.
   * @type {Promise<unknown> | null}
   */
  let unanswered = null;

  /**
   * @param {number} from
   * @param {number} to
   * @param {boolean} isDone
   */
  function report(from, to, isDone) {
    const sent = Promise.resolve(unanswered)
      .then(() => component.invokeMethodAsync("DragAsync", from, to, isDone))
      .finally(() => {
        if (unanswered === sent) unanswered = null;
      });
    unanswered = sent;
  }

  plot.addEventListener("pointerdown", (press) => {
    const axis = plot._fullLayout?.yaxis;
    if (!axis || press.button !== 0) return;
    const pixelsDown = press.clientY - plot.getBoundingClientRect().top - axis._offset;
    if (pixelsDown < 0 || pixelsDown > axis._length) return;

    const from = axis.p2d(pixelsDown);
    followPointer((event, isReleased) => {
      if (unanswered && !isReleased) return;
      const to = from + axis.p2d(event.clientY) - axis.p2d(press.clientY);
      report(from, to, isReleased);
    });
  });
}

/**
 * Calls back for each move of the pointer, anywhere on the page, and lastly for its release.
 * @param {(event: PointerEvent, isReleased: boolean) => void} moved
 */
function followPointer(moved) {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const release = (/** @type {PointerEvent} */ event) => {
    listening.abort();
    moved(event, true);
  };
  document.addEventListener("pointermove", (event) => moved(event, false), options);
  document.addEventListener("pointerup", release, options);
}
