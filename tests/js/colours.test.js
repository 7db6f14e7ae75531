import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { captionOf, faciesTicks, numberTicks } from "../../wwwroot-assets/viewer/colour-bars.js";
import { colourTable } from "../../wwwroot-assets/viewer/colours.js";
import { greyPanel } from "./sample-panels.js";

test("every colour map that the page offers can be drawn", () => {
  const source = readFileSync(new URL("../../src/GeoWeb.Web/Viewer/Colouring.cs", import.meta.url), "utf8");
  const names = [...source.matchAll(/\["([a-z-]+)"\] =|const string \w+ = "([a-z-]+)"/g)];
  assert.ok(names.length > 10);
  for (const [, listed, named] of names) assert.equal(colourTable({ colourMap: listed ?? named }).length, 3 * 256);
});

test("a reversed map starts at the other end", () => {
  assert.deepEqual([...colourTable({ colourMap: "grey", isReversed: true }).slice(0, 3)], [255, 255, 255]);
});

for (const [min, max, pixels, texts] of [
  [0.5, 1, 400, ["0.5", "0.6", "0.7", "0.8", "0.9", "1"]],
  [-25000, 25000, 400, ["−20000", "−10000", "0", "10000", "20000"]],
  [-25000, 25000, 160, ["−20000", "0", "20000"]],
  [-25000, 25000, 70, ["−25000", "25000"]],
  [-25000, 25000, 30, ["25000"]],
  [-3e-9, 3e-9, 200, ["−2e−9", "0", "2e−9"]],
  [2.31, 2.34, 200, ["2.31", "2.32", "2.33", "2.34"]],
]) {
  test(`a bar from ${min} to ${max}, ${pixels} pixels long, has the numbers that fit`, () => {
    assert.deepEqual(numberTicks({ min, max }, pixels).ticktext, texts);
  });
}

test("facies' names are slanted only where they would collide, and stay text", () => {
  const facies = [{ name: "<b>Shale" }, { name: "Gas sand" }];
  assert.deepEqual(faciesTicks(facies, 400).ticktext, ["&lt;b&gt;Shale", "Gas sand"]);
  assert.deepEqual(
    [400, 80].map((pixels) => faciesTicks(facies, pixels).tickangle),
    [0, 30],
  );
});

for (const [value, pixels, caption] of [
  [0.6, 300, "probability, above 0.5"],
  [0.3, 300, "probability, none above 0.5"],
  [0.3, 120, "none above 0.5"],
]) {
  test(`an overlay whose greatest value is ${value} says what it shows, in ${pixels} pixels`, () => {
    const panel = greyPanel([[0, value]], { unit: "probability", cover: { keep: "above", cutOff: 0.5 } });
    assert.equal(captionOf(panel, pixels), caption);
  });
}
