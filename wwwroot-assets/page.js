// What a page needs from the browser itself: the theme, the address, downloads, the clipboard and signing out.

const themeKey = "geoweb-theme";

export function prefersDark() {
  const chosen = localStorage.getItem(themeKey);
  const dark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  document.documentElement.style.colorScheme = dark ? "dark" : "light";
  return dark;
}

/** @param {boolean} dark */
export function rememberDark(dark) {
  localStorage.setItem(themeKey, dark ? "dark" : "light");
  prefersDark();
}

export function query() {
  return location.search;
}

/** @param {URLSearchParams} parameters */
function replaceQuery(parameters) {
  history.replaceState(history.state, "", `${location.pathname}?${parameters.toString().replaceAll("%2C", ",")}`);
}

/**
 * Changes the address without navigating, so that paging through sections does not fill the history.
 * @param {string} view
 */
export function setView(view) {
  const parameters = new URLSearchParams(view);
  const tab = new URLSearchParams(location.search).get("tab");
  if (tab) parameters.set("tab", tab);
  replaceQuery(parameters);
}

/**
 * @param {string} name
 * @param {string | null} value Null removes it.
 */
export function setParameter(name, value) {
  const parameters = new URLSearchParams(location.search);
  if (value === null) parameters.delete(name);
  else parameters.set(name, value);
  replaceQuery(parameters);
}

/** @param {string} url */
export function download(url) {
  Object.assign(document.createElement("a"), { href: url, download: "" }).click();
}

/**
 * Leaves the text selected, for the user to copy, where the clipboard is out of reach: it needs HTTPS or loopback.
 * @param {HTMLInputElement} input
 */
export async function copy(input) {
  input.select();
  return (await navigator.clipboard?.writeText(input.value).then(() => true, () => false)) ?? false;
}

export async function signOut() {
  await fetch("api/signout", { method: "POST", headers: { "X-Requested-With": "GeoWeb" } });
  location.assign("signin");
}
