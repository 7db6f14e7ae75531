import assert from "node:assert/strict";
import { test } from "node:test";
import { lassoCorners } from "../../wwwroot-assets/viewer/crossplot.js";
import { bendsOf, nearestLines } from "../../wwwroot-assets/viewer/shapes.js";
import { piecesOf } from "../../wwwroot-assets/viewer/well-curves.js";

// Rows are 50 m apart, and columns 25 m.
const survey = {
  inlines: { first: 100, step: 2, count: 51 },
  crosslines: { first: 1, step: 1, count: 101 },
  frame: [0, 0, 0, 50, 25, 0],
};

for (const [name, corners, expected] of [
  ["a straight line has no bends", [100, 1, 100, 41, 100, 81], []],
  ["bends are lettered at their distances", [100, 1, 100, 41, 120, 41, 120, 81], ["A 1000", "B 1500"]],
  ["a corner that was clicked twice is one bend", [100, 1, 100, 41, 100, 41, 120, 41], ["A 1000"]],
  ["a corner beyond the survey bends at its edge", [100, 1, 100, 900, 120, 900], ["A 2500"]],
  ["a map has none", [], []],
]) {
  test(name, () => {
    assert.deepEqual(
      bendsOf(corners, survey).map((bend) => `${bend.name} ${bend.metres}`),
      expected,
    );
  });
}

test("a click goes to the nearest line that the survey has", () => {
  assert.deepEqual(nearestLines(survey, { x: -7, y: 103.2 }), { inline: 104, crossline: 1 });
});

test("a long lasso is thinned, and keeps its sharp corners", () => {
  const side = Array.from({ length: 97 }, (_, step) => step);
  const outline = { x: [...side, 96, 0], y: [...side.map(() => 0), 0.5, 0.5] };

  const corners = lassoCorners(outline);

  assert.equal(corners.length, 80);
  assert.deepEqual([...corners.slice(0, 2), ...corners.slice(-6)], [0, 0, 96, 0, 96, 0.5, 0, 0.5]);
});

test("a well's curve breaks where it has no value, and where the well leaves the section", () => {
  const curve = { x: [5, 5, 5, 5, 5, null, 5], y: [0, 1, 2, 3, 4, 5, 6], swings: [0, 1, null, -1, 0, 0, 0] };

  assert.deepEqual(
    piecesOf(curve).map((piece) => piece.map(({ y }) => y).join()),
    ["0,1", "3,4"],
  );
});
