// Moving about a picture: the wheel and drags, which Plotly follows as they happen, the keys, and the ruler.

import { wholeZoom } from "./arrangement.js";
import { listenToKeys } from "./keys.js";
import { pointAt } from "./plotly.js";
import { measure } from "./ruler.js";
import { followDrag } from "./tools.js";
import { keptInside, scaled } from "./zoom.js";

/** @import { KeyAction } from "./keys.js" */
/** @import { Plot } from "./plotly.js" */
/** @import { DotNet, FilledPanel, View } from "./types.js" */

/** Tells SceneViewer of each zoom, step and measurement, since that holds the view. */
export class Navigation {
  #plot;
  #readout;
  #component;
  #shown;
  #redraw;
  #listening = new AbortController();

  /** @type {{ zoom: number[] | null } | undefined} The last zoom, until SceneViewer has heard of it. */
  #unheard;

  /**
   * @param {Plot} plot
   * @param {HTMLElement} readout
   * @param {DotNet} component
   * @param {() => { view: View, panels: FilledPanel[] } | undefined} shown Gives what is on screen.
   * @param {() => void} redraw
   */
  constructor(plot, readout, component, shown, redraw) {
    this.#plot = plot;
    this.#readout = readout;
    this.#component = component;
    this.#shown = shown;
    this.#redraw = redraw;
    listenToKeys(plot, this.#listening.signal, (action) => this.#pressKey(action));
    plot.addEventListener("pointerdown", (press) => this.#startRuler(press));
  }

  /** Plotly has no events until it has drawn. */
  followPlotly() {
    this.#plot.on("plotly_relayout", (change) => {
      const axes = this.#plot._fullLayout;
      const isZoom = Object.keys(change).some((key) => key.includes(".range"));
      if (axes && isZoom) void this.#zoomTo([...axes.xaxis.range, ...axes.yaxis.range]);
    });
  }

  /**
   * A view that was sent before the user's last turn of the wheel must not undo it.
   * @param {View} view
   */
  withLatestZoom(view) {
    return { ...view, ...this.#unheard };
  }

  close() {
    this.#listening.abort();
  }

  /** @param {number[]} wanted */
  async #zoomTo(wanted) {
    const shown = this.#shown();
    if (!shown) return;
    const zoom = keptInside(wanted, shown.panels[0].bounds);

    // A picture that was pulled past its edge springs back, though the view is as it was.
    if (`${zoom}` === `${shown.view.zoom}`) this.#redraw();

    const sent = { zoom };
    this.#unheard = sent;
    await this.#component.invokeMethodAsync("Zoomed", zoom);
    if (this.#unheard === sent) this.#unheard = undefined;
  }

  /** @param {KeyAction} action */
  #pressKey(action) {
    const shown = this.#shown();
    if (!shown) return;
    if ("steps" in action) return void this.#component.invokeMethodAsync("Stepped", action.steps);

    const zoom = this.withLatestZoom(shown.view).zoom ?? wholeZoom(shown.panels[0], shown.view);
    void this.#zoomTo(scaled(zoom, action.zoomFactor));
  }

  /** @param {PointerEvent} press */
  #startRuler(press) {
    const shown = this.#shown();
    if (!shown?.view.isMeasuring || press.button !== 0 || !pointAt(this.#plot, press)) return;

    /** @param {{ x: number, y: number }[]} points */
    const endsOf = (points) =>
      [points[0], points[points.length - 1]].flatMap(({ x, y }) => [x, y].map((value) => Number(value.toFixed(1))));

    // The readout is otherwise rewritten by the same move of the pointer.
    /** @param {{ x: number, y: number }[]} points */
    const stretched = (points) =>
      requestAnimationFrame(() => {
        this.#readout.textContent = measure(shown.panels[0].slice, shown.view.survey, endsOf(points));
      });
    followDrag(this.#plot, press, (points) => this.#component.invokeMethodAsync("Measured", endsOf(points)), stretched);
  }
}
