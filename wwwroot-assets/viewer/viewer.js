// Fetches and draws what SceneViewer asks for, and tells it of clicks and zooms. It also draws a report's pictures.

import { baseMap } from "./base-map.js";
import { drawHistograms, panelInSlot } from "./colour-controls.js";
import { showLinkedCursor } from "./cursor.js";
import { Navigation } from "./navigation.js";
import { fillPanels, titleOf } from "./panels.js";
import { picture } from "./picture.js";
import { followSize, loadPlotly, onClick, pointAt } from "./plotly.js";
import { describeCell } from "./readout.js";
import { nearestLines } from "./shapes.js";
import { cellAt, fetchSlice, linesAt } from "./slices.js";
import { followDrag, spotAt, toolPicture } from "./tools.js";

/** @import { SliceSource } from "./panels.js" */
/** @import { Plot, Plotly } from "./plotly.js" */
/** @import { DotNet, Figure, FilledPanel, Slice, Tool, View } from "./types.js" */

const firstPanelAxes = { xaxis: "x", yaxis: "y" };

const interactiveConfig = {
  displayModeBar: false,
  showTips: false,
  doubleClick: false,
  showAxisDragHandles: false,
  scrollZoom: true,
};

/** A picture for print or for a file has this many pixels for each of the page's, each way. */
const printPixelRatio = 2;

/**
 * Starts an interactive viewer, or returns null if the user has left the page.
 * @param {Plot | null} plot
 * @param {Plot} map
 * @param {HTMLElement} readout
 * @param {string} sceneUrl The start of the scene's routes.
 * @param {DotNet} component
 */
export async function open(plot, map, readout, sceneUrl, component) {
  if (!plot) return null;
  return new Viewer(await loadPlotly(), plot, map, readout, sceneUrl, component);
}

/**
 * Draws a report's views, one in each element, with nothing to click.
 * @param {(Plot | null)[]} plots
 * @param {string} sceneUrl
 * @param {View[]} views
 */
export function stills(plots, sceneUrl, views) {
  for (const [index, plot] of plots.entries()) {
    if (!plot) continue;
    drawStill(plot, sceneUrl, views[index]).catch((error) => {
      plot.textContent = describeFailure(error);
    });
  }
}

/**
 * @param {Plot} plot
 * @param {string} sceneUrl
 * @param {View} view
 */
async function drawStill(plot, sceneUrl, view) {
  const [plotly, panels] = await Promise.all([loadPlotly(), fillPanels(view, (path) => fetchSlice(sceneUrl + path))]);
  if (!plot.isConnected) return;

  const figure = picture(panels, view, { ...sizeOf(plot), pixelRatio: printPixelRatio });
  await plotly.react(plot, { ...figure, config: { staticPlot: true } });
  followSize(plot, plotly);
  labelForScreenReaders(plot, panels, view);
}

/** @param {Plot} plot */
function sizeOf(plot) {
  return { width: plot.clientWidth, height: plot.clientHeight };
}

/** @param {unknown} error */
function describeFailure(error) {
  const reason = error instanceof Error ? error.message : "";
  return `The picture could not be drawn. ${reason}`;
}

/**
 * @param {Plot} plot
 * @param {FilledPanel[]} panels
 * @param {View} view
 */
function labelForScreenReaders(plot, panels, view) {
  const titles = panels.map(titleOf).join(" beside ");
  plot.setAttribute("role", "img");
  plot.setAttribute("aria-label", `${titles}, ${view.place}`);
}

/**
 * A picture with its base map and its readout. SceneViewer holds the view, and calls show, save and close. The script
 * of a panel beside it may call setTool and redraw.
 */
export class Viewer {
  #plotly;
  #plot;
  #map;
  #readout;
  #sceneUrl;
  #component;
  #resizeObserver;
  #navigation;

  /** @type {View | undefined} The latest view that was asked for. */
  #wantedView;

  /** @type {{ view: View, panels: FilledPanel[], mapSlice?: Slice } | undefined} What is on screen. */
  #shown;

  /** @type {Map<string, Slice>} The slices on screen, so that a change of colours or of size fetches nothing. */
  #cachedSlices = new Map();

  /** @type {PointerEvent | undefined} The pointer's last move, while it is over the picture. */
  #lastPointerMove;

  /** @type {Tool | null} */
  #tool = null;

  #isDrawing = false;
  #isClosed = false;

  /**
   * @param {Plotly} plotly
   * @param {Plot} plot
   * @param {Plot} map
   * @param {HTMLElement} readout
   * @param {string} sceneUrl
   * @param {DotNet} component
   */
  constructor(plotly, plot, map, readout, sceneUrl, component) {
    this.#plotly = plotly;
    this.#plot = plot;
    this.#map = map;
    this.#readout = readout;
    this.#sceneUrl = sceneUrl;
    this.#component = component;
    this.#resizeObserver = new ResizeObserver(() => this.redraw());
    this.#resizeObserver.observe(plot);
    this.#navigation = new Navigation(
      plot,
      readout,
      component,
      () => this.#shown,
      () => this.redraw(),
    );
    this.#listenToPointer();
  }

  /**
   * Draws one view at a time, and skips any that are overtaken meanwhile, so dragging a slider never builds a backlog.
   * @param {View} view
   */
  show(view) {
    this.#wantedView = view;
    if (!this.#isDrawing) void this.#drawUntilUpToDate();
  }

  /**
   * Downloads the picture as a PNG, at twice its size on screen.
   * @param {string} filename
   */
  async save(filename) {
    if (!this.#shown) return;
    const size = sizeOf(this.#plot);
    const figure = picture(this.#shown.panels, this.#shown.view, { ...size, pixelRatio: printPixelRatio }, this.#tool);
    await this.#plotly.downloadImage(figure, { format: "png", filename, scale: printPixelRatio, ...size });
  }

  /**
   * The ends of a layer's colours, as they are drawn.
   * @param {string} slot
   */
  rangeIn(slot) {
    const range = this.#shown && panelInSlot(this.#shown.panels, slot)?.range;
    return range ? [range.min, range.max] : null;
  }

  close() {
    this.#isClosed = true;
    this.#resizeObserver.disconnect();
    this.#navigation.close();
    this.#plotly.purge(this.#plot);
    this.#plotly.purge(this.#map);
  }

  /**
   * Gives the picture's clicks, drags and marks to a tool, or with null takes them back.
   * @param {Tool | null} tool
   */
  setTool(tool) {
    this.#tool = tool;
    this.#plot.style.touchAction = tool?.drag ? "none" : "";
    this.redraw();
  }

  /** Draws again, and fetches nothing. */
  redraw() {
    // A copy of the view counts as a new one, even while the original is being drawn.
    if (this.#wantedView) this.show({ ...this.#wantedView });
  }

  #listenToPointer() {
    this.#plot.addEventListener("pointermove", (event) => {
      this.#lastPointerMove = event;
      showLinkedCursor(this.#plot, pointAt(this.#plot, event));
      const description = this.#describeUnderPointer();
      if (description !== null) this.#readout.textContent = description;
    });
    this.#plot.addEventListener("pointerleave", () => {
      this.#lastPointerMove = undefined;
      showLinkedCursor(this.#plot, null);
    });
    onClick(this.#plot, (point, event) => this.#clickPicture(point, event));
    this.#plot.addEventListener("pointerdown", (press) => this.#startDrag(press));
    onClick(this.#map, (point) => this.#clickBaseMap(point));
  }

  /**
   * The base map is thinned, so the bin comes from the point and not from the cell under it.
   * @param {{ x: number, y: number }} point
   */
  #clickBaseMap(point) {
    if (!this.#shown) return;
    const { inline, crossline } = nearestLines(this.#shown.view.survey, point);
    void this.#component.invokeMethodAsync("BaseMapClicked", inline, crossline);
  }

  /**
   * @param {{ x: number, y: number }} point
   * @param {PointerEvent} event
   */
  #clickPicture(point, event) {
    if (!this.#shown) return;
    const { view, panels } = this.#shown;
    const { slice } = panels[0];
    if (!this.#tool?.click) this.#reportClick("TraceClicked", slice, point);
    else this.#tool.click(spotAt(slice, view.survey, point), event, toolPicture(slice, view, firstPanelAxes));
  }

  /** @param {PointerEvent} press */
  #startDrag(press) {
    if (!this.#shown || !this.#tool?.drag || press.button !== 0 || !pointAt(this.#plot, press)) return;
    const { view, panels } = this.#shown;
    if (view.isMeasuring) return;
    const { slice } = panels[0];
    followDrag(this.#plot, press, (points, release) => {
      const spots = points.map((point) => spotAt(slice, view.survey, point));
      this.#tool?.drag?.(spots, release, toolPicture(slice, view, firstPanelAxes));
    });
  }

  async #drawUntilUpToDate() {
    this.#isDrawing = true;
    this.#plot.ariaBusy = "true";
    let view;
    while (this.#wantedView && this.#wantedView !== view && !this.#isClosed) {
      view = this.#wantedView;
      try {
        await this.#draw(this.#navigation.withLatestZoom(view));
      } catch (error) {
        this.#readout.textContent = describeFailure(error);
      }
    }
    this.#isDrawing = false;
    this.#plot.ariaBusy = "false";
  }

  /** @param {View} view */
  async #draw(view) {
    const { panels, mapSlice, usedSlices } = await this.#load(view);
    if (this.#isClosed) return;

    const size = { ...sizeOf(this.#plot), pixelRatio: Math.min(devicePixelRatio, printPixelRatio) };
    const isFirstDrawing = !this.#shown;
    this.#cachedSlices = usedSlices;
    this.#shown = { view, panels, mapSlice };
    await this.#drawFigure(this.#plot, picture(panels, view, size, this.#tool));
    drawHistograms(this.#plot, panels, this.#component);
    if (mapSlice) await this.#drawFigure(this.#map, baseMap(mapSlice, view, sizeOf(this.#map)));
    if (isFirstDrawing) this.#navigation.followPlotly();
    this.#readout.textContent = this.#describeUnderPointer() ?? "";
    if (this.#lastPointerMove) showLinkedCursor(this.#plot, pointAt(this.#plot, this.#lastPointerMove));
    labelForScreenReaders(this.#plot, panels, view);
  }

  /**
   * Gets a view's slices, from those on screen where it can. A 2D line has no base map.
   * @param {View} view
   */
  async #load(view) {
    /** @type {Map<string, Slice>} */
    const usedSlices = new Map();

    /** @type {SliceSource} */
    const getSlice = async (path) => {
      // While a job runs, a slice goes stale each time that more of the volume is finished.
      const key = `${path} ${view.survey.finishedRows} ${view.revision}`;
      const slice = this.#cachedSlices.get(key) ?? (await fetchSlice(this.#sceneUrl + path));
      usedSlices.set(key, slice);
      return slice;
    };

    const mapRequest = view.survey.inlines.count > 1 ? getSlice("base-map") : undefined;
    const [mapSlice, panels] = await Promise.all([mapRequest, fillPanels(view, getSlice)]);
    return { panels, mapSlice, usedSlices };
  }

  /**
   * @param {Plot} element
   * @param {Figure} figure
   */
  #drawFigure(element, figure) {
    const layout = { ...figure.layout, ...sizeOf(element) };
    return this.#plotly.react(element, { data: figure.data, layout, config: interactiveConfig });
  }

  /** Null if the pointer is not over a panel. */
  #describeUnderPointer() {
    const point = this.#lastPointerMove && pointAt(this.#plot, this.#lastPointerMove);
    if (!point || !this.#shown) return null;

    const { panels, view } = this.#shown;
    return describeCell(panels, view.survey, cellAt(panels[0].slice, point));
  }

  /**
   * Gives the component the inline and crossline that were clicked.
   * @param {string} method
   * @param {Slice | undefined} slice
   * @param {{ x: number, y: number }} point
   */
  #reportClick(method, slice, point) {
    if (!slice || !this.#shown) return;
    const { inline, crossline } = linesAt(slice, this.#shown.view.survey, cellAt(slice, point));
    void this.#component.invokeMethodAsync(method, inline, crossline);
  }
}
