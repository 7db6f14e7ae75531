// The viewer's keys. They work while the picture has the focus, or the pointer is over it.

/** @typedef {{ steps: number } | { zoomFactor: number }} KeyAction A factor multiplies the span that is shown. */

const zoomStep = 1.5;
const stepsWithShift = 10;

/** @type {Record<string, KeyAction | undefined>} */
const actions = {
  ArrowRight: { steps: 1 },
  ArrowLeft: { steps: -1 },
  PageDown: { steps: stepsWithShift },
  PageUp: { steps: -stepsWithShift },
  "+": { zoomFactor: 1 / zoomStep },
  "=": { zoomFactor: 1 / zoomStep },
  "-": { zoomFactor: zoomStep },
  0: { zoomFactor: 1e9 },
};

/**
 * What a key asks for, if anything. The browser keeps its own shortcuts.
 * @param {Pick<KeyboardEvent, "key" | "shiftKey" | "ctrlKey" | "metaKey" | "altKey">} event
 */
export function actionOf({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  const action = ctrlKey || metaKey || altKey ? undefined : actions[key];
  const isLongStep = shiftKey && key.startsWith("Arrow") && action && "steps" in action;
  return isLongStep ? { steps: stepsWithShift * action.steps } : action;
}

/**
 * @param {HTMLElement} plot
 * @param {AbortSignal} signal It ends the listening.
 * @param {(action: KeyAction) => void} act
 */
export function listenToKeys(plot, signal, act) {
  /** @param {KeyboardEvent} event */
  const pressed = (event) => {
    const isInField = event.target instanceof Element && event.target.closest("input, select, textarea, [role=dialog]");
    const action = actionOf(event);
    if (!action || isInField || !plot.matches(":hover, :focus")) return;
    event.preventDefault();
    act(action);
  };
  document.addEventListener("keydown", pressed, { signal });

  // Plotly keeps a press from moving the focus.
  plot.addEventListener("pointerdown", () => plot.focus({ preventScroll: true }), { signal });
}
