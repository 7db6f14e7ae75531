// The plotly.js that Plotly.Blazor ships, loaded once for every figure.

/** @import { Figure } from "./types.js" */

/**
 * The little of Plotly's API that the viewer uses.
 * @typedef {{ range: number[], _offset: number, _length: number, p2d(pixel: number): number }} Axis
 * @typedef {HTMLElement & { _fullLayout?: Record<string, Axis>, on(event: string, handler: (change: Record<string, unknown>) => void): void }} Plot
 * @typedef {object} Plotly
 * @property {(plot: HTMLElement, figure: Figure & { config: object }) => Promise<unknown>} react
 * @property {(plot: HTMLElement) => void} purge
 * @property {(plot: HTMLElement, change: object) => Promise<unknown>} relayout
 * @property {(plot: HTMLElement, options: object) => Promise<unknown>} downloadImage
 */

// These three follow Plotly.Blazor's version.
const interop = "../_content/Plotly.Blazor/plotly-interop-7.2.0.js";
const script = "./_content/Plotly.Blazor/plotly-3.7.0.min.js";
const scriptId = "plotly-import";

/** @returns {Promise<Plotly>} */
export async function loadPlotly() {
  const global = /** @type {{ Plotly?: Plotly }} */ (globalThis);
  await (await import(interop)).importScript(scriptId, script);

  // That returns at once if a chart has already started the download.
  while (!global.Plotly) await new Promise((resolve) => setTimeout(resolve, 20));
  return global.Plotly;
}

/**
 * The data coordinates under a pointer, in either panel. Plotly's own hover would skip empty cells and stick to overlays.
 * @param {Plot} plot
 * @param {MouseEvent} event
 * @returns {[number, number] | null}
 */
export function pointAt(plot, event) {
  const box = plot.getBoundingClientRect();
  for (const n of ["", "2"]) {
    const [x, y] = [plot._fullLayout?.[`xaxis${n}`], plot._fullLayout?.[`yaxis${n}`]];
    if (!x || !y) continue;
    const [across, down] = [event.clientX - box.left - x._offset, event.clientY - box.top - y._offset];
    if (across >= 0 && across <= x._length && down >= 0 && down <= y._length) return [x.p2d(across), y.p2d(down)];
  }
  return null;
}

/**
 * Calls back for a press and release that was not a drag. Plotly covers the page during a press, so the release is heard on the document.
 * @param {Plot} plot
 * @param {(x: number, y: number) => void} clicked
 */
export function onClick(plot, clicked) {
  plot.addEventListener("pointerdown", (press) => {
    document.addEventListener("pointerup", (release) => {
      const point = pointAt(plot, press);
      if (point && press.button === 0 && Math.hypot(release.clientX - press.clientX, release.clientY - press.clientY) < 4) clicked(...point);
    }, { once: true, capture: true });
  });
}
