// Draws comments' pins over the figures inside an element, and hears the click that places a new one. It reads the
// axes that Plotly has laid out, so it works on any figure, and whatever draws the figure needs to know nothing of it.

import { addressChanged } from "../page.js";
import { pictureSelector } from "./address.js";
import { chartOf, pixelOf, pointOf, showsPlace, withTitle } from "./places.js";

/** @import { Plot } from "../viewer/plotly.js" */
/** @import { DotNet } from "../viewer/types.js" */
/** @import { Place } from "./places.js" */

/** @typedef {{ id: string | null, label: string, place: Place, isSelected: boolean }} Pin A new pin has no id. */

/** The viewer's panels show the same place, so each has the pin. Plotly numbers their axes from the second. */
const panelSuffixes = ["", "2", "3"];

/** @type {WeakMap<HTMLElement, PinLayer>} */
const layers = new WeakMap();

/**
 * Replaces the pins within an element, which is null if the user has left the page.
 * @param {HTMLElement | null} root
 * @param {DotNet} component
 * @param {Pin[]} pins
 * @param {boolean} isPlacing The next click on a figure places a pin, and does nothing else.
 */
export function draw(root, component, pins, isPlacing) {
  if (!root) return;
  const layer = layers.get(root) ?? new PinLayer(root, component);
  layers.set(root, layer);
  layer.show(pins, isPlacing);
  root.querySelector(".thread.selected")?.scrollIntoView({ block: "nearest" });
}

/**
 * The pairs of axes on which a figure can have a pin.
 * @param {Plot} plot
 */
function panelsOf(plot) {
  const layout = plot._fullLayout ?? {};
  const suffixes = plot.matches(pictureSelector) ? panelSuffixes : [""];
  const panels = suffixes.map((suffix) => ({ xAxis: layout[`xaxis${suffix}`], yAxis: layout[`yaxis${suffix}`] }));
  return panels.filter(({ xAxis, yAxis }) => xAxis && yAxis);
}

/**
 * A figure is one image to a screen reader, and the panel's list leads to every pin, so a pin is for the pointer alone.
 * @param {Pin} pin
 */
function createMarker(pin) {
  const marker = document.createElement("span");
  marker.className = pin.isSelected ? "comment-pin selected" : "comment-pin";
  marker.textContent = pin.label;
  marker.ariaHidden = "true";
  marker.dataset.id = pin.id ?? "";
  return marker;
}

/** The pins within one element. They are laid out again whenever anything in it changes, or the address does. */
class PinLayer {
  #root;
  #component;
  #observer = new MutationObserver(() => this.#layOutSoon());
  #listening = new AbortController();

  /** @type {Pin[]} */
  #pins = [];

  /** @type {HTMLElement[]} */
  #markers = [];

  /** @type {string | null | undefined} The selected pin whose figure has been scrolled into view. */
  #revealedId;

  #isPlacing = false;
  #isLayoutDue = false;

  /**
   * @param {HTMLElement} root
   * @param {DotNet} component
   */
  constructor(root, component) {
    this.#root = root;
    this.#component = component;
    const { signal } = this.#listening;
    root.addEventListener("pointerdown", (press) => this.#press(press), { capture: true, signal });
    addEventListener(addressChanged, () => this.#layOutSoon(), { signal });
  }

  /**
   * @param {Pin[]} pins
   * @param {boolean} isPlacing
   */
  show(pins, isPlacing) {
    this.#pins = pins;
    this.#isPlacing = isPlacing;

    // The pointer changes only now, because a click before this script had arrived would place nothing.
    this.#root.toggleAttribute("data-placing", isPlacing);
    this.#layOut();
  }

  #layOutSoon() {
    if (this.#isLayoutDue) return;
    this.#isLayoutDue = true;
    requestAnimationFrame(() => {
      this.#isLayoutDue = false;
      this.#layOut();
    });
  }

  /** The observer is off meanwhile, or the markers' own changes would call for another layout. */
  #layOut() {
    this.#observer.disconnect();
    if (!this.#root.isConnected) return this.#listening.abort();

    for (const marker of this.#markers) marker.remove();
    this.#markers = this.#pins.flatMap((pin) => this.#mark(pin));
    if (this.#pins.length > 0) this.#observer.observe(this.#root, { subtree: true, childList: true, attributes: true });
  }

  /**
   * Draws a pin wherever its place is on screen, and returns the markers.
   * @param {Pin} pin
   */
  #mark(pin) {
    const plot = showsPlace(pin.place.view, location.search) ? this.#figureOf(pin.place) : undefined;
    if (!plot) return [];

    const pixels = panelsOf(plot).flatMap(({ xAxis, yAxis }) => pixelOf(pin.place, xAxis, yAxis) ?? []);
    if (pixels.length > 0 && pin.isSelected && pin.id && this.#revealedId !== pin.id) {
      this.#revealedId = pin.id;
      plot.scrollIntoView({ block: "nearest" });
    }
    return pixels.map(({ left, top }) => {
      const marker = plot.appendChild(createMarker(pin));
      Object.assign(marker.style, { left: `${left}px`, top: `${top}px` });
      return marker;
    });
  }

  /** @param {Place} place */
  #figureOf(place) {
    const chart = chartOf(place.view);
    const plots = /** @type {Plot[]} */ ([...this.#root.querySelectorAll(".plot")]);
    return plots.find((plot) => (chart === null ? plot.matches(pictureSelector) : plot.ariaLabel === chart));
  }

  /**
   * A press that is for a pin goes no further, so that it does not also pick, zoom or plot a trace.
   * @param {PointerEvent} press
   */
  #press(press) {
    if (press.button !== 0 || !(press.target instanceof Element)) return;
    const place = this.#isPlacing ? placeUnder(press.target, press) : null;
    const marker = /** @type {HTMLElement | null} */ (press.target.closest(".comment-pin"));
    if (!place && !marker) return;

    press.stopPropagation();
    press.preventDefault();
    if (place) {
      void this.#component.invokeMethodAsync("PinPlacedAsync", place);
      /** @type {HTMLElement | null} */ (this.#root.querySelector(".comments > .comment-box textarea"))?.focus();
    } else if (marker?.dataset.id) {
      void this.#component.invokeMethodAsync("PinClickedAsync", marker.dataset.id);
    }
  }
}

/**
 * Null unless the pointer is within a figure's axes.
 * @param {Element} target
 * @param {PointerEvent} press
 * @returns {Place | null}
 */
function placeUnder(target, press) {
  const plot = /** @type {Plot | null} */ (target.closest(".plot"));
  if (!plot) return null;

  const box = plot.getBoundingClientRect();
  const pixel = { left: press.clientX - box.left, top: press.clientY - box.top };
  const [point] = panelsOf(plot).flatMap(({ xAxis, yAxis }) => pointOf(pixel, xAxis, yAxis) ?? []);
  const view = withTitle(location.search, plot.matches(pictureSelector) ? "picture" : "chart", plot.ariaLabel);
  return point ? { view, ...point } : null;
}
