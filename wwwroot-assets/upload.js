// Sends files straight to the API, one at a time, and tells the page how each is getting on.

/** @typedef {{ invokeMethodAsync(method: string, ...args: unknown[]): Promise<unknown> }} DotNet */

let queue = Promise.resolve();
let pending = 0;

addEventListener("beforeunload", (event) => {
  if (pending > 0) event.preventDefault();
});

/**
 * @param {HTMLElement} zone Holds a file input, and takes drops.
 * @param {string} url A file's name is added to it.
 * @param {DotNet} page
 */
export function attach(zone, url, page) {
  // The upload goes on if the user moves to another page, which then has no one to tell.
  /** @type {DotNet["invokeMethodAsync"]} */
  const tell = (method, ...args) => page.invokeMethodAsync(method, ...args).catch(() => undefined);

  /** @param {FileList | null | undefined} files */
  const add = (files) => {
    for (const file of files ?? []) {
      pending++;
      void tell("Progressed", file.name, 0);
      queue = queue.then(async () => {
        const error = await send(url, file, (fraction) => void tell("Progressed", file.name, fraction));
        pending--;
        await tell("Finished", file.name, error);
      });
    }
  };

  const input = /** @type {HTMLInputElement} */ (zone.querySelector("input"));
  input.addEventListener("change", () => {
    add(input.files);
    input.value = "";
  });
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    add(event.dataTransfer?.files);
  });
}

/**
 * @param {string} url
 * @param {File} file
 * @param {(fraction: number) => void} progressed
 * @returns {Promise<string | null>} Why it failed, if it did.
 */
function send(url, file, progressed) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url + encodeURIComponent(file.name));
    request.responseType = "json";
    request.upload.onprogress = (event) => progressed(event.total > 0 ? event.loaded / event.total : 1);
    request.onload = () => resolve(request.status < 300 ? null : (request.response?.detail ?? `${file.name}: the server answered ${request.status}.`));
    request.onerror = () => resolve(`${file.name}: it could not be sent. If it is a folder, add the files in it; otherwise check the connection and try again.`);
    request.send(file);
  });
}
