import assert from "node:assert/strict";
import { test } from "node:test";
import { pixelOf, pointOf, showsPlace, withTitle } from "../../wwwroot-assets/comments/places.js";

const crosslines = { range: [100, 200], _offset: 60, _length: 400 };
const timeDownward = { range: [2200, 2000], _offset: 30, _length: 200 };
const decades = { type: "log", range: [0, 4], _offset: 60, _length: 400 };

for (const [name, point, xAxis, pixel] of [
  ["time runs down", { x: 125, y: 2050 }, crosslines, { left: 160, top: 80 }],
  ["a logarithmic axis", { x: 10, y: 2200 }, decades, { left: 160, top: 230 }],
]) {
  test(`a point and its pixel lead to each other: ${name}`, () => {
    assert.deepEqual(pixelOf(point, xAxis, timeDownward), pixel);
    assert.deepEqual(pointOf(pixel, xAxis, timeDownward), point);
  });
}

test("nothing is pinned outside the axes", () => {
  assert.equal(pixelOf({ x: 99, y: 2050 }, crosslines, timeDownward), null);
  assert.equal(pointOf({ left: 160, top: 231 }, crosslines, timeDownward), null);
});

for (const [pinned, shown, expected] of [
  ["cut=inline&at=5&layer=ip", "?cut=inline&at=5&layer=vp&zoom=1,2,3,4", true],
  ["cut=line&path=1%2C2%2C3%2C4", "?cut=line&path=1,2,3,4", true],
  ["cut=inline&at=5", "?cut=inline&at=6", false],
  ["cut=inline&at=5", "?cut=inline&at=5&flatten=0", false],
  ["cut=inline&at=5", "?cut=inline&at=5&tab=Report", false],
  ["tab=Wells&chart=Tie&cut=inline&at=5", "?tab=Wells&cut=inline&at=6", true],
  ["tab=Wells&chart=Tie", "?tab=Report", false],
]) {
  test(`a pin on ${pinned} is ${expected ? "shown" : "hidden"} at ${shown}`, () => {
    assert.equal(showsPlace(pinned, shown), expected);
  });
}

test("a title cannot add a key to a view", () => {
  const view = new URLSearchParams(withTitle("?at=5", "chart", "A&at=6"));
  assert.deepEqual(Object.fromEntries(view), { at: "5", chart: "A&at=6" });
});
