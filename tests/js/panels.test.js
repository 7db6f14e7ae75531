import assert from "node:assert/strict";
import { test } from "node:test";
import { fillPanels, subtract, titleOf } from "../../wwwroot-assets/viewer/panels.js";
import { greyPanel, section } from "./sample-panels.js";

const slices = {
  low: section([[10, 20]]),
  high: section([[30, 50]]),
  borrowed: { ...section([[1, 2]]), volumeRange: { min: 0, max: 9 } },
};
const getSlice = async (path) => slices[new URLSearchParams(path).get("layer")];
const panel = (layer, quantity) => ({ layer, title: layer, quantity, scale: "property", range: null });
const fill = (view) => fillPanels({ query: "", maps: {}, ...view }, getSlice);

for (const [name, second, ranges] of [
  ["panels of one quantity are fitted together", panel("high", "ip"), [10, 50, 10, 50]],
  ["panels of two quantities are fitted apart", panel("high", "vp"), [10, 20, 30, 50]],
  ["a borrowed section takes its volume's range", panel("borrowed", "vp"), [10, 20, 0, 9]],
]) {
  test(name, async () => {
    const panels = await fill({ panels: [panel("low", "ip"), second] });
    assert.deepEqual(
      panels.flatMap(({ range }) => [range.min, range.max]),
      ranges,
    );
  });
}

test("the overlay belongs to the first panel, and a difference can follow the second", async () => {
  const panels = await fill({
    panels: [panel("low", "ip"), panel("high", "ip")],
    over: panel("borrowed", "vp"),
    difference: { title: "gap", keepsSecond: true },
  });
  assert.deepEqual(panels.map(titleOf), ["borrowed over low", "high", "gap"]);
  assert.deepEqual([...panels[2].slice.rows[0]], [-20, -30]);
  assert.deepEqual(panels[2].range, { min: -30, max: 30 });
});

test("the difference of facies is where they disagree", () => {
  const [left, right] = [
    [1, 5, 2],
    [1, 2, NaN],
  ].map((row) => greyPanel([row], { classes: [] }));
  assert.deepEqual([...subtract(left, right).slice.rows[0]], [0, 1, NaN]);
});
