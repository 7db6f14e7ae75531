import assert from "node:assert/strict";
import { test } from "node:test";
import { actionOf } from "../../wwwroot-assets/viewer/keys.js";
import { measure } from "../../wwwroot-assets/viewer/ruler.js";
import { keptInside, scaled } from "../../wwwroot-assets/viewer/zoom.js";
import { section } from "./sample-panels.js";

for (const [name, zoom, kept] of [
  ["one inside the data stays", [10, 30, 1500, 1200], [10, 30, 1500, 1200]],
  ["a pan past the edge keeps its scale", [-5, 15, 2100, 1800], [0, 20, 2000, 1700]],
  ["one that shows everything is none", [-50, 150, 3000, 0], null],
  ["one that is too close is widened", [10, 10.1, 1500, 1200], [9.1, 11.1, 1500, 1200]],
]) {
  test(`zooms: ${name}`, () => assert.deepEqual(keptInside(zoom, { x: [0, 100], y: [1000, 2000] }), kept));
}

test("a key zooms about the middle, and time still runs down", () => {
  assert.deepEqual(scaled([0, 100, 2000, 1000], 0.5), [25, 75, 1750, 1250]);
});

for (const [event, action] of [
  [{ key: "ArrowRight" }, { steps: 1 }],
  [{ key: "ArrowLeft", shiftKey: true }, { steps: -10 }],
  [{ key: "ArrowLeft", altKey: true }, undefined],
  [{ key: "+", ctrlKey: true }, undefined],
  [{ key: "a" }, undefined],
]) {
  test(`keys: ${JSON.stringify(event)}`, () => assert.deepEqual(actionOf(event), action));
}

const lines = { first: 1, step: 1 };

/** Inlines are 25 m apart northward, and crosslines 12.5 m eastward. */
const survey = { inlines: lines, crosslines: lines, frame: [0, 0, 0, 25, 12.5, 0], hasMap: true, unit: "ms" };
const line = section([[0, 0, 0, 0, 0]]);
const map = { ...line, bins: [] };

for (const [name, slice, changes, ends, reading] of [
  ["a map", map, {}, [1, 1, 241, 161], "5.00 km, bearing 37°"],
  ["a map, westward", map, {}, [9, 1, 1, 1], "100 m, bearing 270°"],
  ["a map with no coordinates", map, { hasMap: false }, [1, 1, 4, 3], "Inlines: 2, crosslines: 3"],
  ["an inline", line, {}, [5, 140, 1, 104], "50 m, 36 ms"],
  ["a drawn line", { ...line, xTitle: "Distance along the line (m)" }, {}, [0, 0, 1240, 8], "1.24 km, 8 ms"],
  ["a 2D line", line, { hasMap: false, traceSpacingM: 10 }, [1, 0, 4, 0], "30 m, 0 ms"],
  ["a 2D line with no coordinates", line, { hasMap: false }, [1, 0, 4, 0], "3 traces, 0 ms"],
]) {
  test(`the ruler on ${name}`, () => assert.equal(measure(slice, { ...survey, ...changes }, ends), reading));
}
