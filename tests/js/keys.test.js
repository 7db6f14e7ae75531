import assert from "node:assert/strict";
import { test } from "node:test";
import { commandOf } from "../../wwwroot-assets/drafts/keys.js";

const plain = { ctrlKey: false, metaKey: false, shiftKey: false, altKey: false };

for (const [name, keys, command] of [
  ["Ctrl+Z undoes", { key: "z", ctrlKey: true }, "undo"],
  ["Command+Z undoes", { key: "z", metaKey: true }, "undo"],
  ["Ctrl+Z undoes with Caps Lock on", { key: "Z", ctrlKey: true }, "undo"],
  ["Ctrl+Shift+Z redoes", { key: "Z", ctrlKey: true, shiftKey: true }, "redo"],
  ["Ctrl+Y redoes", { key: "y", ctrlKey: true }, "redo"],
  ["Command+Y is the browser's", { key: "y", metaKey: true }, null],
  ["AltGr+Z types a letter", { key: "z", ctrlKey: true, altKey: true }, null],
  ["Z alone does nothing", { key: "z" }, null],
]) {
  test(name, () => assert.equal(commandOf({ ...plain, ...keys }), command));
}
