// Takes a comment's view from the page's address, and puts one back.

import { setParameter, setView } from "../page.js";
import { chartOf, showsPlace, withTitle } from "./places.js";

/** Finds the viewer's main picture. */
export const pictureSelector = ".viewer .picture .plot";

/**
 * The view for a new comment. It is the present one, unless the author has since left the place that they pinned.
 * @param {string | null} pinnedView
 */
export function viewToKeep(pinnedView) {
  if (pinnedView && (chartOf(pinnedView) || !showsPlace(pinnedView, location.search))) return pinnedView;
  return withTitle(location.search, "picture", document.querySelector(pictureSelector)?.ariaLabel);
}

/** @param {string} view */
export function showView(view) {
  const parameters = new URLSearchParams(view);
  parameters.delete("chart");
  parameters.delete("picture");
  setParameter("tab", parameters.get("tab"));
  setView(parameters.toString());
}

/**
 * Removes a parameter from the address.
 * @param {string} name
 */
export function forget(name) {
  setParameter(name, null);
}
