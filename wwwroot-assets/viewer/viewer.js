// Fetches and draws what SceneViewer asks for, and tells it of clicks and zooms.

import { watch } from "../plot.js";
import { baseMap, picture } from "./figures.js";
import { loadPlotly, onClick, pointAt } from "./plotly.js";
import { describe, fetchSlice, linesAt, nearest, subtract } from "./slices.js";

/** @import { DotNet } from "../upload.js" */
/** @import { Plot, Plotly } from "./plotly.js" */
/** @import { FilledPanel, Slice, View } from "./types.js" */

const config = { displayModeBar: false, showTips: false, doubleClick: false, showAxisDragHandles: false };

/**
 * @param {Plot | null} plot
 * @param {Plot} map
 * @param {HTMLElement} readout
 * @param {string} url Of the scene's routes.
 * @param {DotNet} page
 */
export async function open(plot, map, readout, url, page) {
  return plot && new Viewer(await loadPlotly(), plot, map, readout, url, page);
}

/**
 * Draws a report's views, one in each element, with nothing to click.
 * @param {(Plot | null)[]} plots
 * @param {string} url
 * @param {View[]} views
 */
export function stills(plots, url, views) {
  const draw = async (/** @type {Plot} */ plot, /** @type {View} */ view) => {
    const [plotly, panels] = await Promise.all([loadPlotly(), fill(view, (path) => fetchSlice(url + path))]);
    if (!plot.isConnected) return;
    await plotly.react(plot, { ...picture(panels, view, plot.clientWidth < 560), config: { staticPlot: true } });
    watch(plot, plotly);
    label(plot, panels, view);
  };
  plots.forEach((plot, p) => plot && draw(plot, views[p]).catch((error) => (plot.textContent = failure(error))));
}

/** @param {unknown} error */
function failure(error) {
  return `The picture could not be drawn. ${error instanceof Error ? error.message : ""}`;
}

/**
 * @param {View} view
 * @param {(path: string) => Promise<Slice>} get
 * @returns {Promise<FilledPanel[]>}
 */
async function fill(view, get) {
  const filled = await Promise.all(view.panels.map(async (panel) => {
    const path = `slice?${view.query}&layer=${encodeURIComponent(panel.layer)}`;
    const whole = await get(path);
    return { ...panel, slice: whole.thinned && view.zoom ? await get(`${path}&zoom=${view.zoom.join()}`) : whole };
  }));
  return view.difference ? [filled[0], subtract(filled[0], filled[1])] : filled;
}

/**
 * @param {Plot} plot
 * @param {FilledPanel[]} panels
 * @param {View} view
 */
function label(plot, panels, view) {
  plot.setAttribute("role", "img");
  plot.setAttribute("aria-label", `${panels.map((panel) => panel.title).join(" beside ")}, ${view.place}`);
}

class Viewer {
  /** @type {View | undefined} The latest view asked for. */
  #wanted;
  /** @type {{ view: View, panels: FilledPanel[], map?: Slice } | undefined} */
  #shown;
  /** @type {Map<string, Slice>} The slices on screen, so that a change of colours or size fetches nothing. */
  #slices = new Map();
  /** @type {PointerEvent | undefined} The pointer's last move, while it is over the picture. */
  #pointer;
  #busy = false;
  #closed = false;
  #plotly; #plot; #map; #readout; #url; #page; #resizing;

  /**
   * @param {Plotly} plotly
   * @param {Plot} plot
   * @param {Plot} map
   * @param {HTMLElement} readout
   * @param {string} url
   * @param {DotNet} page
   */
  constructor(plotly, plot, map, readout, url, page) {
    this.#plotly = plotly;
    this.#plot = plot;
    this.#map = map;
    this.#readout = readout;
    this.#url = url;
    this.#page = page;
    this.#resizing = new ResizeObserver(() => this.#wanted && this.show({ ...this.#wanted }));
    this.#resizing.observe(plot);

    plot.addEventListener("pointermove", (event) => {
      this.#pointer = event;
      readout.textContent = this.#underPointer() ?? readout.textContent;
    });
    plot.addEventListener("pointerleave", () => { this.#pointer = undefined; });
    onClick(plot, (x, y) => this.#report("TraceClicked", this.#shown?.panels[0].slice, x, y));
    onClick(map, (x, y) => this.#report("BaseMapClicked", this.#shown?.map, x, y));
  }

  /**
   * Draws one view at a time, and skips those that are overtaken meanwhile, so dragging a slider never builds a backlog.
   * @param {View} view
   */
  show(view) {
    this.#wanted = view;
    if (!this.#busy) void this.#catchUp();
  }

  /** @param {string} filename */
  async save(filename) {
    await this.#plotly.downloadImage(this.#plot, { format: "png", filename, scale: 2, width: this.#plot.clientWidth, height: this.#plot.clientHeight });
  }

  close() {
    this.#closed = true;
    this.#resizing.disconnect();
    this.#plotly.purge(this.#plot);
    this.#plotly.purge(this.#map);
  }

  async #catchUp() {
    this.#busy = true;
    for (let view; view !== this.#wanted && this.#wanted && !this.#closed;) {
      view = this.#wanted;
      try {
        await this.#draw(view);
      } catch (error) {
        this.#readout.textContent = failure(error);
      }
    }
    this.#busy = false;
  }

  /** @param {View} view */
  async #draw(view) {
    /** @type {Map<string, Slice>} */
    const kept = new Map();
    const get = async (/** @type {string} */ path) => {
      const key = `${path} ${view.survey.finishedRows}`;
      const slice = this.#slices.get(key) ?? (await fetchSlice(this.#url + path));
      kept.set(key, slice);
      return slice;
    };
    const [map, panels] = await Promise.all([view.survey.inlines.count > 1 ? get("base-map") : undefined, fill(view, get)]);
    if (this.#closed) return;
    const first = !this.#shown;
    this.#slices = kept;
    this.#shown = { view, panels, map };

    await this.#react(this.#plot, picture(panels, view, this.#plot.clientWidth < 560));
    if (map) await this.#react(this.#map, baseMap(map, view));
    if (first) this.#plot.on("plotly_relayout", (change) => this.#zoomed(change));
    this.#readout.textContent = this.#underPointer() ?? "";
    label(this.#plot, panels, view);
  }

  #underPointer() {
    const point = this.#pointer && pointAt(this.#plot, this.#pointer);
    return point && this.#shown ? describe(this.#shown.panels, this.#shown.view.survey, ...cellAt(this.#shown.panels[0].slice, ...point)) : undefined;
  }

  /**
   * @param {Plot} element
   * @param {import("./types.js").Figure} figure
   */
  #react(element, { data, layout }) {
    return this.#plotly.react(element, { data, layout: { ...layout, width: element.clientWidth, height: element.clientHeight }, config });
  }

  /** @param {Record<string, unknown>} change */
  #zoomed(change) {
    const axes = this.#plot._fullLayout;
    if (!axes || !Object.keys(change).some((key) => key.includes(".range"))) return;
    void this.#page.invokeMethodAsync("Zoomed", [...axes.xaxis.range, ...axes.yaxis.range].map((value) => Number(value.toFixed(1))));
  }

  /**
   * @param {string} method
   * @param {Slice | undefined} slice
   * @param {number} x
   * @param {number} y
   */
  #report(method, slice, x, y) {
    if (slice && this.#shown) void this.#page.invokeMethodAsync(method, ...linesAt(slice, this.#shown.view.survey, ...cellAt(slice, x, y)));
  }
}

/**
 * @param {Slice} slice
 * @param {number} x
 * @param {number} y
 * @returns {[number, number]}
 */
function cellAt(slice, x, y) {
  return [nearest(slice.x, x), nearest(slice.y, y)];
}
