// Loads the plotly.js that Plotly.Blazor ships, once for every figure, and follows a figure's size and pointer.

/** @import { Figure } from "./types.js" */

/**
 * An axis as Plotly has laid it out.
 * @typedef {object} Axis
 * @property {number[]} range
 * @property {number} _offset Pixels from the element's left or top edge to the start of the axis.
 * @property {number} _length In pixels.
 * @property {(pixel: number) => number} p2d The data coordinate at a number of pixels along the axis.
 * @property {(coordinate: number) => number} d2p The inverse.
 */

/**
 * An element, with what Plotly adds to it when it draws there.
 * @typedef {object} PlotMembers
 * @property {Record<string, Axis>} [_fullLayout]
 * @property {(event: string, handler: (change: Record<string, unknown>) => void) => void} on
 *
 * @typedef {HTMLElement & PlotMembers} Plot
 */

/**
 * The little of Plotly's API that GeoWeb uses.
 * @typedef {object} Plotly
 * @property {(plot: HTMLElement, figure: Figure & { config: object }) => Promise<unknown>} react
 * @property {(plot: HTMLElement) => void} purge
 * @property {(plot: HTMLElement, change: object) => Promise<unknown>} relayout
 * @property {(plot: HTMLElement | Figure, options: object) => Promise<unknown>} downloadImage
 */

// These three follow Plotly.Blazor's version.
const interopUrl = "../_content/Plotly.Blazor/plotly-interop-7.2.0.js";
const scriptUrl = "./_content/Plotly.Blazor/plotly-3.7.0.min.js";
const scriptId = "plotly-import";

const loadPollMilliseconds = 20;

/** A press and release that are this many pixels apart, or more, are a drag and not a click. */
const minDragPixels = 4;

/**
 * @param {PointerEvent} press
 * @param {PointerEvent} release
 */
export function isDrag(press, release) {
  return Math.hypot(release.clientX - press.clientX, release.clientY - press.clientY) >= minDragPixels;
}

/** Plotly names the first panel's axes "xaxis" and "yaxis", the second's "xaxis2" and "yaxis2", and so on. */
export const axisSuffixes = ["", "2", "3"];

/** @returns {Promise<Plotly>} */
export async function loadPlotly() {
  const interop = await import(interopUrl);
  await interop.importScript(scriptId, scriptUrl);

  // That returns at once if another figure has already started the download.
  const globals = /** @type {{ Plotly?: Plotly }} */ (globalThis);
  while (!globals.Plotly) await new Promise((resolve) => setTimeout(resolve, loadPollMilliseconds));
  return globals.Plotly;
}

/**
 * Keeps a figure the size of its element, and frees it when the element leaves the page.
 * @param {Plot} plot
 * @param {Plotly} plotly
 */
export function followSize(plot, plotly) {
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

/**
 * The data coordinates under a pointer, in any panel, or null outside them. Plotly's own hover would skip empty
 * cells and stick to overlays.
 * @param {Plot} plot
 * @param {MouseEvent} event
 * @returns {{ x: number, y: number } | null}
 */
export function pointAt(plot, event) {
  const box = plot.getBoundingClientRect();
  for (const suffix of axisSuffixes) {
    const xAxis = plot._fullLayout?.[`xaxis${suffix}`];
    const yAxis = plot._fullLayout?.[`yaxis${suffix}`];
    if (!xAxis || !yAxis) continue;

    const across = event.clientX - box.left - xAxis._offset;
    const down = event.clientY - box.top - yAxis._offset;
    const isInside = across >= 0 && across <= xAxis._length && down >= 0 && down <= yAxis._length;
    if (isInside) return { x: xAxis.p2d(across), y: yAxis.p2d(down) };
  }
  return null;
}

/**
 * Calls back for a press and release of the main button that was not a drag.
 * @param {Plot} plot
 * @param {(point: { x: number, y: number }, release: PointerEvent) => void} clicked
 */
export function onClick(plot, clicked) {
  plot.addEventListener("pointerdown", (press) => {
    let hasDragged = false;
    const listening = new AbortController();
    const moved = (/** @type {PointerEvent} */ move) => {
      hasDragged ||= isDrag(press, move);
    };
    const released = (/** @type {PointerEvent} */ release) => {
      listening.abort();
      const point = pointAt(plot, press);
      if (point && press.button === 0 && !hasDragged && !isDrag(press, release)) clicked(point, release);
    };

    // Plotly covers the page during a press, so the pointer is heard on the document.
    const options = { capture: true, signal: listening.signal };
    document.addEventListener("pointermove", moved, options);
    document.addEventListener("pointerup", released, options);
  });
}
