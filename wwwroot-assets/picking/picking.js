// The browser's half of PickingPanel. It turns clicks and drags into calls of that component, and draws what the
// component sends.

import { loadPlotly, onClick, pointAt } from "../viewer/plotly.js";
import { extent } from "../viewer/slices.js";
import { followDrag } from "../viewer/tools.js";
import { horizonMap } from "./horizon-map.js";
import { pictureMarks } from "./marks.js";

/** @import { Plot, Plotly } from "../viewer/plotly.js" */
/** @import { DotNet, Place, Spot, Tool, ToolPicture, View } from "../viewer/types.js" */
/** @import { Viewer } from "../viewer/viewer.js" */
/** @import { Drawing, HorizonMap } from "./types.js" */

/** A drag is thinned to about this many points, which fit in one message of the circuit. */
const maxDragPoints = 400;

/** A click deletes a seed or a stick that is within this fraction of the picture's size. */
const deletingReach = 0.02;

/**
 * Returns null if the user has left the page.
 * @param {Viewer} viewer
 * @param {Plot | null} map
 * @param {DotNet} component
 */
export async function open(viewer, map, component) {
  return map ? new Picker(await loadPlotly(), viewer, map, component) : null;
}

class Picker {
  #plotly;
  #viewer;
  #mapElement;
  #component;

  /** @type {Drawing | null} Null while the tools are closed. */
  #drawing = null;

  /** @type {HorizonMap | null} */
  #map = null;

  /** @type {View | undefined} What the viewer last drew. */
  #view;

  /**
   * @param {Plotly} plotly
   * @param {Viewer} viewer
   * @param {Plot} mapElement
   * @param {DotNet} component
   */
  constructor(plotly, viewer, mapElement, component) {
    this.#plotly = plotly;
    this.#viewer = viewer;
    this.#mapElement = mapElement;
    this.#component = component;
    onClick(mapElement, ({ x, y }) => this.#call("MapClicked", y, x));
    mapElement.addEventListener("pointerdown", (press) => this.#startOutline(press));
  }

  /** @param {HorizonMap | null} map It is drawn with the next drawing. */
  setMap(map) {
    this.#map = map;
  }

  /** @param {Drawing} drawing */
  show(drawing) {
    this.#drawing = drawing;
    this.#viewer.setTool({ ...this.#gestures(drawing), marks: (picture) => this.#draw(picture, drawing) });
  }

  putAway() {
    this.#drawing = null;
    this.#map = null;
    this.#viewer.setTool(null);
  }

  close() {
    this.#drawing = null;
    this.#plotly.purge(this.#mapElement);
  }

  /**
   * @param {Drawing} drawing
   * @returns {Tool}
   */
  #gestures(drawing) {
    /** @type {Tool["click"]} */
    const seed = ({ row, column, timeMs, inline, crossline }) =>
      timeMs === null ? this.#call("MapClicked", inline, crossline) : this.#call("SeedClicked", row, column, timeMs);

    /** @type {Tool["drag"]} */
    const drag = (spots, _, picture) => {
      if (picture.isMap && drawing.tool === "erase") this.#outline(spots);
      if (!picture.isMap) this.#call("SectionDragged", thinned(spots).map(numbersOf));
    };

    if (drawing.tool === "seed") return { click: seed };
    if (drawing.tool === "erase") return { drag, click: (spot, _, picture) => this.#delete(spot, picture, drawing) };
    return { drag, click: () => {} };
  }

  /**
   * The map is drawn along with the picture, so it follows the section and the theme.
   * @param {ToolPicture} picture
   * @param {Drawing} drawing
   */
  #draw(picture, drawing) {
    this.#view = picture.view;
    if (this.#map && this.#drawing) {
      const { data, layout } = horizonMap(this.#map, drawing, picture.view);
      const size = { width: this.#mapElement.clientWidth, height: this.#mapElement.clientHeight };
      const config = { displayModeBar: false, showTips: false, doubleClick: false };
      void this.#plotly.react(this.#mapElement, { data, layout: { ...layout, ...size }, config });
    }
    return pictureMarks(picture, drawing, this.#map);
  }

  /** @param {PointerEvent} press */
  #startOutline(press) {
    if (this.#drawing?.tool !== "erase" || !this.#view || press.button !== 0) return;
    if (!pointAt(this.#mapElement, press)) return;
    const { inlines, crosslines } = this.#view.survey;
    followDrag(this.#mapElement, press, (points) => {
      const corners = points.map(({ x, y }) => ({
        row: (y - inlines.first) / inlines.step,
        column: (x - crosslines.first) / crosslines.step,
      }));
      this.#outline(corners);
    });
  }

  /** @param {{ row: number, column: number }[]} corners */
  #outline(corners) {
    const kept = thinned(corners);
    const rows = kept.map((corner) => rounded(corner.row));
    const columns = kept.map((corner) => rounded(corner.column));
    this.#call("AreaOutlined", rows, columns);
  }

  /**
   * Deletes the seed, stretch or stick that is nearest to a click.
   * @param {Spot} spot
   * @param {ToolPicture} picture
   * @param {Drawing} drawing
   */
  #delete(spot, picture, { steps, sticks }) {
    const candidates = [
      ...steps.map((places, index) => ({ method: "StepDeleted", index, places })),
      ...sticks.map(({ points }, index) => ({ method: "StickDeleted", index, places: points })),
    ];
    const distances = candidates.map(({ places }) => distanceToLine(spot, places, picture));
    const least = Math.min(...distances);
    if (least > deletingReach) return;
    const { method, index } = candidates[distances.indexOf(least)];
    this.#call(method, index);
  }

  /**
   * @param {string} method
   * @param {unknown[]} values
   */
  #call(method, ...values) {
    void this.#component.invokeMethodAsync(method, ...values);
  }
}

/**
 * As a fraction of the picture's size. It is infinite if the line is not in the picture.
 * @param {Spot} spot
 * @param {Place[]} line
 * @param {ToolPicture} picture
 */
function distanceToLine(spot, line, { slice, view, pointOf }) {
  const click = pointOf(spot);
  if (!click) return Infinity;
  const [left, right, bottom, top] = view.zoom ?? [...extent(slice.x), ...extent(slice.y)];
  const offsets = line
    .map(pointOf)
    .filter((point) => point !== null)
    .map(({ x, y }) => ({ x: (x - click.x) / (right - left), y: (y - click.y) / (top - bottom) }));

  const distances = offsets.map((start, index) => {
    const end = offsets[index + 1] ?? start;
    const along = { x: end.x - start.x, y: end.y - start.y };
    const projection = -(start.x * along.x + start.y * along.y) / (along.x ** 2 + along.y ** 2) || 0;
    const fraction = Math.min(Math.max(projection, 0), 1);
    return Math.hypot(start.x + fraction * along.x, start.y + fraction * along.y);
  });
  return Math.min(...distances);
}

/**
 * @template T
 * @param {T[]} points
 */
function thinned(points) {
  const step = Math.ceil(points.length / maxDragPoints);
  return points.filter((_, index) => index % step === 0 || index === points.length - 1);
}

/** @param {Spot} spot */
function numbersOf({ row, column, timeMs }) {
  return [row, column, rounded(timeMs ?? 0)];
}

/** @param {number} value */
function rounded(value) {
  return Number(value.toFixed(2));
}
