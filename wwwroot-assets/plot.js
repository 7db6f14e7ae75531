// Draws a figure that the server describes.

import { loadPlotly } from "./viewer/plotly.js";
import { scales } from "./viewer/style.js";

/** @import { Figure } from "./viewer/types.js" */
/** @import { Plot } from "./viewer/plotly.js" */

/** @typedef {{ invokeMethodAsync(name: string, ...values: unknown[]): Promise<unknown> }} Listener */

/** @type {WeakMap<HTMLElement, Promise<unknown>>} */
const drawing = new WeakMap();

/**
 * Figures for one element are drawn in turn. One whose element has left the page meanwhile is dropped.
 * @param {Plot | null} plot
 * @param {string} json
 * @param {Listener} listener
 * @param {boolean} dragged Whether it wants to hear of vertical drags.
 */
export function draw(plot, json, listener, dragged) {
  if (!plot) return;
  const earlier = drawing.get(plot);
  drawing.set(plot, Promise.all([loadPlotly(), earlier]).then(async ([plotly]) => {
    if (!plot.isConnected) return;
    const figure = /** @type {Figure} */ (JSON.parse(json));
    const { coloraxis } = /** @type {{ coloraxis?: { colorscale: unknown } }} */ (figure.layout);
    if (coloraxis) coloraxis.colorscale = scales[/** @type {keyof typeof scales} */ (coloraxis.colorscale)] ?? coloraxis.colorscale;
    await plotly.react(plot, { ...figure, config: { displayModeBar: false } });
    if (!earlier) watch(plot, plotly);
    if (!earlier && dragged) onDrag(plot, listener);
    if (!earlier) onLasso(plot, listener);
  }));
}

/**
 * Reports an outline drawn with the lasso, by at most a hundred corners.
 * @param {Plot} plot
 * @param {Listener} listener
 */
function onLasso(plot, listener) {
  plot.on("plotly_selected", (selection) => {
    const outline = /** @type {{ x: number[], y: number[] } | undefined} */ (selection?.lassoPoints);
    const thinned = (/** @type {number[]} */ values) => values.filter((_, i) => i % Math.ceil(values.length / 100) === 0);
    if (outline) void listener.invokeMethodAsync("SelectAsync", thinned(outline.x), thinned(outline.y));
  });
}

/**
 * Reports a vertical drag as it goes. Moves made while the server is busy with one are skipped, and the release always comes last.
 * @param {Plot} plot
 * @param {Listener} listener
 */
function onDrag(plot, listener) {
  /** @type {Promise<unknown> | null} */
  let sending = null;
  plot.addEventListener("pointerdown", (press) => {
    const axis = plot._fullLayout?.yaxis;
    if (!axis || press.button !== 0) return;
    const down = (/** @type {MouseEvent} */ event) => event.clientY - plot.getBoundingClientRect().top - axis._offset;
    if (down(press) < 0 || down(press) > axis._length) return;
    const [from, stop] = [axis.p2d(down(press)), new AbortController()];
    const send = (/** @type {MouseEvent} */ event, /** @type {boolean} */ done) => {
      const to = from + axis.p2d(event.clientY) - axis.p2d(press.clientY);
      const sent = Promise.resolve(sending).then(() => listener.invokeMethodAsync("DragAsync", from, to, done)).finally(() => {
        if (sending === sent) sending = null;
      });
      sending = sent;
    };
    document.addEventListener("pointermove", (move) => sending ?? send(move, false), { signal: stop.signal, capture: true });
    document.addEventListener("pointerup", (release) => {
      stop.abort();
      send(release, true);
    }, { signal: stop.signal, capture: true });
  });
}

/**
 * Follows the element's size, and frees the figure when the element goes.
 * @param {Plot} plot
 * @param {Awaited<ReturnType<typeof loadPlotly>>} plotly
 */
export function watch(plot, plotly) {
  const observer = new ResizeObserver(() => {
    if (!plot.isConnected) {
      observer.disconnect();
      plotly.purge(plot);
    } else if (plot.clientWidth > 0) {
      void plotly.relayout(plot, { autosize: true });
    }
  });
  observer.observe(plot);
}
