// Draws a figure that the server describes.

import { loadPlotly } from "./viewer/plotly.js";

/** @import { Figure } from "./viewer/types.js" */
/** @import { Plot } from "./viewer/plotly.js" */

/** @type {WeakMap<HTMLElement, Promise<unknown>>} */
const drawing = new WeakMap();

/**
 * Figures for one element are drawn in turn. One whose element has left the page meanwhile is dropped.
 * @param {Plot | null} plot
 * @param {string} json
 */
export function draw(plot, json) {
  if (!plot) return;
  const earlier = drawing.get(plot);
  drawing.set(plot, Promise.all([loadPlotly(), earlier]).then(async ([plotly]) => {
    if (!plot.isConnected) return;
    const figure = /** @type {Figure} */ (JSON.parse(json));
    await plotly.react(plot, { ...figure, config: { displayModeBar: false } });
    if (!earlier) watch(plot, plotly);
  }));
}

/**
 * Follows the element's size, and frees the figure when the element goes.
 * @param {Plot} plot
 * @param {Awaited<ReturnType<typeof loadPlotly>>} plotly
 */
function watch(plot, plotly) {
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
