// The isosurface of a probability volume.

import { watch } from "../plot.js";
import { loadPlotly } from "./plotly.js";
import { baseLayout, plain, theme } from "./style.js";

/** @import { Plot } from "./plotly.js" */

/**
 * Viewing/Cube.cs makes it.
 * @typedef {object} Cube
 * @property {number[]} crosslines
 * @property {number[]} inlines
 * @property {number[]} times
 * @property {(number | null)[]} values
 * @property {{ name: string, x: number[], y: number[], z: number[] }[]} wells
 * @property {number} aspect
 * @property {boolean} thinned
 */

/** @type {WeakMap<HTMLElement, { url: string, cube: Promise<Cube>, drawing: Promise<unknown> }>} */
const shown = new WeakMap();

/**
 * @param {Plot | null} plot
 * @param {HTMLElement} note
 * @param {string} url
 * @param {string} title
 * @param {number} percent
 * @param {boolean} dark
 * @param {string} colour
 */
export function draw(plot, note, url, title, percent, dark, colour) {
  if (!plot) return;
  const before = shown.get(plot);
  const cube = before?.url === url ? before.cube : fetch(url).then((response) => (response.ok ? response.json() : Promise.reject(new Error(`The server answered ${response.status}.`))));
  note.textContent = "Drawing…";
  const drawing = Promise.all([cube, loadPlotly(), before?.drawing]).then(async ([/** @type {Cube} */ found, plotly]) => {
    if (!plot.isConnected) return;
    if (found.inlines.length < 2) throw new Error("A surface needs a 3D survey.");
    await plotly.react(plot, { ...figure(found, percent / 100, dark, colour), config: { displayModeBar: false } });
    if (!before) watch(plot, plotly);
    plot.setAttribute("aria-label", `${title}, at least ${percent}%`);
    note.textContent = !found.values.some((/** @type {number | null} */ value) => (value ?? 0) >= percent / 100)
      ? "Nothing reaches that probability."
      : `Drag to turn it.${found.thinned ? " The volume is thinned, so the smallest bodies are missed." : ""}`;
  }).catch((error) => {
    note.textContent = error instanceof Error ? error.message : "It could not be drawn.";
  });
  shown.set(plot, { url, cube, drawing });
}

/**
 * @param {Cube} cube
 * @param {number} threshold
 * @param {boolean} dark
 * @param {string} colour
 */
function figure({ crosslines, inlines, times, values, wells, aspect }, threshold, dark, colour) {
  const { ink, rule } = theme(dark);
  const trace = (/** @type {number} */ i) => Math.floor(i / times.length);
  const axis = (/** @type {string} */ text, /** @type {number[]} */ along) => ({ title: { text }, range: [along[0], along[along.length - 1]], gridcolor: rule, tickformat: "d", showbackground: false });
  return {
    data: [
      {
        type: "isosurface", isomin: threshold, isomax: 1.01, surface: { count: 1, show: true }, showscale: false, hoverinfo: "skip", colorscale: [[0, colour], [1, colour]],
        x: values.map((_, i) => crosslines[trace(i) % crosslines.length]), y: values.map((_, i) => inlines[Math.floor(trace(i) / crosslines.length)]),
        z: values.map((_, i) => times[i % times.length]), value: values.map((value) => value ?? 0), lighting: { ambient: 0.55, diffuse: 0.8, specular: 0.15 },
      },
      ...wells.map(({ name, x, y, z }) => ({
        type: "scatter3d", mode: "lines+text", x, y, z, text: z.map((_, i) => (i === 0 ? plain(name) : "")), line: { color: ink, width: 5 }, hoverinfo: "skip",
      })),
    ],
    layout: {
      ...baseLayout(dark), margin: { l: 0, r: 0, t: 0, b: 0 }, uirevision: "kept",
      scene: {
        xaxis: axis("Crossline", crosslines), yaxis: axis("Inline", inlines), zaxis: axis("Two-way time (ms)", [...times].reverse()),
        aspectmode: "manual", aspectratio: { x: 1.4 * Math.min(aspect, 1), y: 1.4 / Math.max(aspect, 1), z: 0.7 }, camera: { center: { x: 0, y: 0, z: -0.2 }, eye: { x: -1.15, y: -1.45, z: 0.85 } },
      },
    },
  };
}
