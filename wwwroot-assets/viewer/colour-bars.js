// The colour bars along the bottom of a picture. Their numbers are chosen to fit the bar, so that they never collide.

import { colourStops } from "./colours.js";
import { cutOffOf, multiple, opacityOf } from "./ranges.js";
import { escapeLabel, faciesScale, shortened } from "./style.js";

/** @import { FilledPanel, Range } from "./types.js" */

/** The width of a digit, which is generous for a letter, and the least space between two labels. In pixels. */
const letterPixels = 7.5;
const gapPixels = 14;

/** Plotly pads each end of a bar by this. It leaves room for half of a label that stands at the very end. */
const endPixels = 22;

/** The bars hang this far below the panels, under the horizontal axis and its title. */
const axisLabelPixels = 49;

const mostTicks = 7;

/** A slanted name is cut to this many letters, which the picture's bottom margin has room for. */
const mostSlantedLetters = 12;

/** Beyond these sizes a number is shorter with an exponent. */
const plainNumbers = { least: 1e-4, most: 1e6 };

/**
 * A colour axis in Plotly's terms.
 * @param {FilledPanel} panel
 * @param {number[]} span The fractions of the figure at the bar's two ends.
 * @param {{ width: number, height: number }} room The pixels within the figure's margins.
 */
export function colourAxis(panel, [left, right], room) {
  const pixels = (right - left) * room.width - 2 * endPixels;
  const { classes, range } = panel;
  const colorbar = {
    orientation: "h",
    x: (left + right) / 2,
    len: right - left,
    xpad: endPixels,
    y: -axisLabelPixels / room.height,
    yanchor: "top",
    thickness: 10,
    outlinewidth: 0,
    ypad: 4,
    title: { text: escapeLabel(captionOf(panel, pixels + 2 * endPixels)), side: "bottom" },
    tickmode: "array",
    ticklabeloverflow: "allow",
    ...(classes ? faciesTicks(classes, pixels) : numberTicks(range, pixels)),
  };
  const scale = classes ? faciesScale(classes) : { colorscale: colourStops(panel), cmin: range.min, cmax: range.max };
  return { ...scale, colorbar, showscale: panel.wiggles !== "alone" };
}

/**
 * The unit, and of an overlay, which values it shows. One that shows none says so, or it would seem to have failed.
 * @param {FilledPanel} panel
 * @param {number} pixels Where there are too few for both, the unit is left out.
 */
export function captionOf({ unit, cover, range, slice }, pixels) {
  if (!cover || cover.keep === "all") return unit;

  const opacityAt = opacityOf({ ...cover, opacity: 1 }, range);
  const showsAny = slice.rows.some((row) => row.some((value) => opacityAt(value) > 0));
  const side = cover.keep === "beyond" ? "beyond ±" : `${cover.keep} `;
  const shown = `${showsAny ? "" : "none "}${side}${numberText(cutOffOf(cover, range))}`;
  const whole = `${unit}, ${shown}`;
  return whole.length * letterPixels <= pixels ? whole : shown;
}

/**
 * As many round numbers as fit along a bar. Where no two do, it has its ends, or failing that its top.
 * @param {Range} range
 * @param {number} pixels
 */
export function numberTicks({ min, max }, pixels) {
  const power = 10 ** Math.floor(Math.log10((max - min) / mostTicks));
  const candidates = [1, 2, 5, 10, 20, 50].map((digit) => multiplesWithin(min, max, digit * power));

  /** @param {number[]} values */
  const fits = (values) => {
    const widest = letterPixels * Math.max(...values.map((value) => numberText(value).length));
    const apart = (pixels * (values[1] - values[0])) / (max - min);
    return values.length >= 2 && values.length <= mostTicks && apart >= widest + gapPixels;
  };

  const tickvals = [...candidates, [min, max]].find(fits) ?? [max];
  return { tickvals, ticktext: tickvals.map(numberText), tickangle: 0 };
}

/**
 * Each facies' name under its step. Names that are wider than a step are slanted.
 * @param {{ name: string }[]} facies
 * @param {number} pixels
 */
export function faciesTicks(facies, pixels) {
  const longest = Math.max(...facies.map(({ name }) => name.length));
  const isLevel = longest * letterPixels <= pixels / facies.length;
  const names = facies.map(({ name }) => (isLevel ? name : shortened(name, mostSlantedLetters * letterPixels)));
  return { tickvals: facies.map((_, index) => index), ticktext: names.map(escapeLabel), tickangle: isLevel ? 0 : 30 };
}

/**
 * @param {number} min
 * @param {number} max
 * @param {number} step
 */
function multiplesWithin(min, max, step) {
  const first = Math.ceil(multiple(min, 1 / step));
  const count = Math.floor(multiple(max, 1 / step)) - first + 1;
  return Array.from({ length: count }, (_, index) => multiple(first + index, step));
}

/** @param {number} value */
export function numberText(value) {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= plainNumbers.least && size < plainNumbers.most);
  return (isPlain ? `${value}` : value.toExponential().replace("e+", "e")).replaceAll("-", "−");
}
