// The browser's part in drafts. It presses an editor's undo and redo buttons for their keys, and hands over what has
// been typed in a field before a reload or the Back button can lose it.

/** @type {EventTarget | null} The field that holds typing which the page has not yet heard of. */
let typedIn = null;

/**
 * The command that a key stands for, if any. The Command key serves as Ctrl does.
 * @param {Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">} event
 * @returns {"undo" | "redo" | null}
 */
export function commandOf({ key, ctrlKey, metaKey, shiftKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey) return null;
  if (key.toLowerCase() === "z") return shiftKey ? "redo" : "undo";
  return key.toLowerCase() === "y" && ctrlKey ? "redo" : null;
}

/** Every editor calls it. The browser ignores a listener that it has already. */
export function listen() {
  document.addEventListener("keydown", pressKey);
  document.addEventListener("input", startTyping, { capture: true });
  document.addEventListener("change", stopTyping, { capture: true });
  document.addEventListener("focusout", stopTyping, { capture: true });
  window.addEventListener("beforeunload", handOver);
  window.addEventListener("popstate", handOver, { capture: true });
}

/**
 * The browser's own undo keeps the keys while someone types, and in a dialog or a longer text.
 * @param {KeyboardEvent} event
 */
function pressKey(event) {
  const command = commandOf(event);
  const isElsewhere = event.target instanceof Element && event.target.closest("textarea, [role=dialog]");
  if (!command || event.target === typedIn || isElsewhere) return;

  const button = document.querySelector(`[data-history=${command}]`);
  if (!(button instanceof HTMLElement)) return;
  event.preventDefault();
  button.click();
}

/** @param {Event} event */
function startTyping(event) {
  typedIn = event.target;
}

function stopTyping() {
  typedIn = null;
}

/** A field reports its text when it loses the focus. */
function handOver() {
  if (typedIn instanceof HTMLElement) typedIn.blur();
}
