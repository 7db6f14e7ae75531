import assert from "node:assert/strict";
import { test } from "node:test";
import { axisOf, countsOf, settingFor } from "../../wwwroot-assets/viewer/histogram.js";
import { fitRange, opacityOf } from "../../wwwroot-assets/viewer/ranges.js";

const ramp = (from, to) => Array.from({ length: 1000 }, (_, index) => from + ((to - from) * index) / 999);

for (const [name, values, scale, min, max] of [
  ["a property spans its values", ramp(6010, 6990), "property", 6010, 6990],
  ["a spike is left beyond the colours", [...ramp(6010, 6990), 1e9, NaN], "property", 6010, 6990],
  ["a horizon keeps its crest", [...ramp(2000, 2100), 1900], "structure", 1900, 2100],
  ["amplitudes are centred on zero", ramp(-20, 50), "amplitude", -50, 50],
  ["a rare feature on a plain background is kept", [...ramp(0, 0), 8], "property", 0, 8],
  ["zeros still have a range", ramp(0, 0), "property", 0, 0.1],
  ["so does an empty picture", [NaN], "property", 0, 1],
]) {
  test(`fitting: ${name}`, () => assert.deepEqual(fitRange([Float32Array.from(values)], scale), { min, max }));
}

for (const [keep, cutOff, opacities] of [
  ["all", 2, [0.5, 0.5, 0.5]],
  ["above", 2, [0, 0, 0.5]],
  ["below", 2, [0.5, 0, 0]],
  ["beyond", 2, [0.5, 0, 0.5]],
  ["above", null, [0, 0.5, 0.5]],
]) {
  test(`an overlay that keeps ${keep} ${cutOff}`, () => {
    const opacityAt = opacityOf({ opacity: 0.5, keep, cutOff }, { min: -10, max: 10 });
    assert.deepEqual([-8, 2, 8].map(opacityAt), opacities);
  });
}

test("a histogram counts each value on its axis once", () => {
  assert.deepEqual(countsOf(Float32Array.of(-1, 0, 1, 2, 4, 5), { min: 0, max: 4 }, 2), [2, 2]);
});

test("a histogram's axis holds both the values and the range", () => {
  const axis = axisOf(Float32Array.from(ramp(10, 20)), { range: { min: 15, max: 30 }, scale: "property" });
  assert.ok(axis.min < 10 && axis.max > 30);
});

const property = { range: { min: 20, max: 60 }, scale: "property" };
for (const [name, panel, grabbed, dragged, setting] of [
  ["the nearer end moves", property, 55, 71.3, { range: [20, 71] }],
  ["the ends never cross", property, 25, 90, { range: [59, 60] }],
  ["amplitudes stay centred", { range: { min: -50, max: 50 }, scale: "amplitude" }, 50, 30, { range: [-30, 30] }],
  ["a cut-off moves in place of the range", { ...property, cover: { keep: "above" } }, 25, 33, { cutOff: 33 }],
]) {
  test(`dragging a histogram: ${name}`, () => {
    assert.deepEqual(settingFor(panel, grabbed, dragged, { min: 0, max: 100 }), setting);
  });
}
