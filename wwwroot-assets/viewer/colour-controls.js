// Keeps the histograms beside a picture up to date, and tells SceneViewer when one is dragged.

import { Histogram } from "./histogram.js";

/** @import { DotNet, FilledPanel } from "./types.js" */

/** @type {WeakMap<Element, Histogram>} The page adds and removes the elements as panels come and go. */
const histograms = new WeakMap();

/**
 * The panel or the overlay that fills a slot of the view.
 * @param {FilledPanel[]} panels
 * @param {string | undefined} slot
 */
export function panelInSlot(panels, slot) {
  return [...panels, panels[0].over].find((panel) => panel?.slot === slot);
}

/**
 * @param {HTMLElement} plot
 * @param {FilledPanel[]} panels
 * @param {DotNet} component
 */
export function drawHistograms(plot, panels, component) {
  for (const element of plot.closest(".viewer")?.querySelectorAll("[data-histogram]") ?? []) {
    if (!(element instanceof HTMLElement)) continue;
    const slot = element.dataset.histogram;
    const panel = panelInSlot(panels, slot);
    if (!panel) continue;

    const histogram =
      histograms.get(element) ??
      new Histogram(element, (setting) => {
        if (setting && "cutOff" in setting) void component.invokeMethodAsync("CutOffDragged", setting.cutOff);
        else void component.invokeMethodAsync("RangeDragged", slot, setting?.range ?? null);
      });
    histograms.set(element, histogram);
    histogram.draw(panel);
  }
}
