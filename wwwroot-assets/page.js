// What a page needs from the browser itself: the theme, the address, downloads, the clipboard and signing out.

const themeKey = "geoweb-theme";

/** The window's event for a change of the address's query string, of which the browser itself gives no notice. */
export const addressChanged = "geoweb-address-changed";

/**
 * Whether the theme is dark: as the user last chose, or else as their system has it. The browser's own controls and
 * scroll bars are made to match.
 */
export function prefersDark() {
  const chosen = localStorage.getItem(themeKey);
  const dark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  matchBrowserControls(dark);
  return dark;
}

/** @param {boolean} dark */
export function rememberDark(dark) {
  localStorage.setItem(themeKey, dark ? "dark" : "light");
  matchBrowserControls(dark);
}

/** @param {boolean} dark */
function matchBrowserControls(dark) {
  document.documentElement.style.colorScheme = dark ? "dark" : "light";
}

/** The address's query string, with its question mark. */
export function query() {
  return location.search;
}

/**
 * Replaces the address's query string with a view's, and keeps the open tab.
 * @param {string} view
 */
export function setView(view) {
  const parameters = new URLSearchParams(view);
  const tab = new URLSearchParams(location.search).get("tab");
  if (tab) parameters.set("tab", tab);
  replaceQuery(parameters);
}

/**
 * Sets one parameter of the address's query string.
 * @param {string} name
 * @param {string | null} value Null removes it.
 */
export function setParameter(name, value) {
  const parameters = new URLSearchParams(location.search);
  if (value === null) parameters.delete(name);
  else parameters.set(name, value);
  replaceQuery(parameters);
}

/**
 * Changes the address without navigating, so that paging through sections does not fill the history.
 * @param {URLSearchParams} parameters
 */
function replaceQuery(parameters) {
  const readableQuery = parameters.toString().replaceAll("%2C", ",");
  history.replaceState(history.state, "", `${location.pathname}?${readableQuery}`);
  dispatchEvent(new Event(addressChanged));
}

/** @param {string} url */
export function download(url) {
  const link = document.createElement("a");
  link.href = url;
  link.download = "";
  link.click();
}

/**
 * Copies a field's text. The clipboard needs HTTPS or loopback, so the text is also left selected, for the user to copy.
 * @param {HTMLInputElement} input
 * @returns {Promise<boolean>} Whether it reached the clipboard.
 */
export async function copy(input) {
  input.select();
  if (!navigator.clipboard) return false;
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    return false;
  }
}

export async function signOut() {
  await fetch("api/signout", { method: "POST", headers: { "X-Requested-With": "GeoWeb" } });
  location.assign("signin");
}

/** Scrolls to the element that the address's fragment names, or else to the top, once the pictures have their size. */
export async function scrollToFragment() {
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  const target = document.getElementById(location.hash.slice(1));
  if (target) target.scrollIntoView();
  else scrollTo(0, 0);
}
