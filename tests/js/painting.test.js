import assert from "node:assert/strict";
import { test } from "node:test";
import { paintColours, paintWiggles } from "../../wwwroot-assets/viewer/painting.js";
import { greyPanel } from "./sample-panels.js";

/** A sheet over one row of a section, and some of its traces. */
function sheetOf(xRange, width, height = 1, yRange = [100.5, 99.5]) {
  return { xRange, yRange, width, height, pixels: new Uint8ClampedArray(4 * width * height) };
}

const channel = (sheet, index) => [...sheet.pixels.filter((_, at) => at % 4 === index)];

test("values are blended before they are coloured, and clipped at the ends of the range", () => {
  const sheet = sheetOf([0.75, 3.25], 5);
  paintColours(sheet, greyPanel([[0, 1, 9]]));
  assert.deepEqual(channel(sheet, 0), [0, 128, 255, 255, 255]);
});

test("an empty cell stays clear without spreading, and so does what lies beyond the slice", () => {
  const sheet = sheetOf([0.5, 3.5], 6);
  paintColours(sheet, greyPanel([[1, NaN]]));
  assert.deepEqual(channel(sheet, 3), [255, 255, 0, 0, 0, 0]);
});

test("a facies between two others does not appear where they meet", () => {
  const classes = ["#100000", "#200000", "#300000"].map((colour) => ({ colour }));
  const sheet = sheetOf([0.5, 2.5], 4);
  paintColours(sheet, greyPanel([[0, 2]], { classes }));
  assert.deepEqual(channel(sheet, 0), [16, 16, 48, 48]);
});

test("seismic is interpolated by a cubic, which follows a parabola exactly", () => {
  const parabola = [[0], [1], [4], [9]];
  const sheet = sheetOf([0.5, 1.5], 1, 1, [107, 105]);
  paintColours(sheet, greyPanel(parabola, { scale: "amplitude", range: { min: 0, max: 8 } }));
  assert.deepEqual(channel(sheet, 0), [(256 * 1.5 ** 2) / 8]);
});

test("an overlay covers what is under it by its opacity, and only past its cut-off", () => {
  const sheet = sheetOf([0.5, 3.5], 3);
  paintColours(sheet, greyPanel([[0, 0, 0]]));
  paintColours(sheet, greyPanel([[0.49, 1, NaN]], { cover: { opacity: 0.6, keep: "above", cutOff: 0.5 } }));
  assert.deepEqual(channel(sheet, 0), [0, 153, 0]);
});

for (const [name, amplitude, inked] of [
  ["a peak is filled to the right of its base line", 0.5, [9, 10, 11, 12, 13, 14, 15]],
  ["a trough is only a line, to the left", -0.5, [4, 5]],
  ["a missing sample draws nothing", NaN, []],
]) {
  test(name, () => {
    const sheet = sheetOf([0, 4], 40);
    const panel = greyPanel([[amplitude, NaN, NaN]], { range: { min: -1, max: 1 } });
    paintWiggles(sheet, panel, "#000000", { leastSpacing: 7, lineWidth: 1 });
    assert.deepEqual(
      channel(sheet, 3).flatMap((opacity, pixel) => (opacity > 0 ? [pixel] : [])),
      inked,
    );
  });
}
