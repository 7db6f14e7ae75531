// Sends files straight to the API, one at a time, and tells the page how each is getting on.
// A file is staged and then committed, so a dropped connection, or choosing it again after a reload, resumes it.

/** @typedef {{ invokeMethodAsync(method: string, ...args: unknown[]): Promise<unknown> }} DotNet */
/** @typedef {{ status: number, body: { offset?: number, detail?: string } }} Answer A status of zero is a lost connection. */

/** Seconds to wait before each attempt in a row that gets no further. */
const patience = [0, 1, 2, 4, 8, 15, 30, 30, 60, 60, 60];

let queue = Promise.resolve();
let pending = 0;

addEventListener("beforeunload", (event) => {
  if (pending > 0) event.preventDefault();
});

/**
 * @param {HTMLElement | null} zone Holds a file input, and takes drops.
 * @param {string | null} project The one that takes the files; with none, each is an archive to import.
 * @param {DotNet} page
 */
export function attach(zone, project, page) {
  if (!zone) return;

  // The upload goes on if the user moves to another page, which then has no one to tell.
  /** @type {DotNet["invokeMethodAsync"]} */
  const tell = (method, ...args) => page.invokeMethodAsync(method, ...args).catch(() => undefined);

  /** @param {FileList | null | undefined} files */
  const add = (files) => {
    for (const file of files ?? []) {
      pending++;
      void tell("Progressed", file.name, 0, false);
      queue = queue.then(async () => {
        const error = await send(file, project, (fraction, stalled) => void tell("Progressed", file.name, fraction, stalled));
        pending--;
        void tell("Finished", file.name, error);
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
 * @param {File} file
 * @param {string | null} project
 * @param {(fraction: number, stalled: boolean) => void} progressed
 * @returns {Promise<string | null>} Why it failed, if it did.
 */
async function send(file, project, progressed) {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    return `${file.name}: it cannot be read. If it is a folder, add the files in it.`;
  }

  const key = encodeURIComponent(`${file.size}-${file.lastModified}-${file.name}`);
  const staged = `api/uploads/${key}`;
  const explain = (/** @type {Answer} */ { status, body }) => body.detail ?? `${file.name}: the server answered ${status}.`;
  for (let failures = 0, reached = 0; ; failures++) {
    if (failures === patience.length) return `${file.name}: the connection was lost. Add the file again, and it will go on from where it stopped.`;
    await new Promise((resolve) => setTimeout(resolve, 1000 * patience[failures]));
    let answer = await request("GET", staged);
    if (answer.status === 200) {
      const offset = answer.body.offset ?? 0;
      if (offset > reached) [reached, failures] = [offset, 0];
      answer = await request("PATCH", `${staged}?offset=${offset}&size=${file.size}&archive=${!project}`, file.slice(offset), (sent) => progressed((offset + sent) / (file.size || 1), false));
    }
    if (answer.status === 200) break;
    if (![0, 408, 409, 429, 502, 503, 504].includes(answer.status)) return explain(answer);
    progressed(reached / (file.size || 1), true);
  }

  progressed(1, false);
  const [method, target] = project ? ["PUT", `api/projects/${project}/files/${encodeURIComponent(file.name)}`] : ["POST", "api/projects/import"];
  const answer = await request(method, `${target}?upload=${key}&size=${file.size}`);
  if (answer.status === 0) return `${file.name}: the connection was lost while it was being checked. If it does not appear, add it again.`;
  return answer.status === 200 ? null : explain(answer);
}

/**
 * Uses XMLHttpRequest, because fetch does not report an upload's progress.
 * @param {string} method
 * @param {string} url
 * @param {Blob} [body]
 * @param {(bytes: number) => void} [progressed]
 * @returns {Promise<Answer>}
 */
function request(method, url, body, progressed) {
  return new Promise((resolve) => {
    const http = new XMLHttpRequest();
    http.open(method, url);
    http.setRequestHeader("X-Requested-With", "GeoWeb");
    http.responseType = "json";
    http.upload.onprogress = (event) => progressed?.(event.loaded);
    http.onloadend = () => resolve({ status: http.status, body: http.response ?? {} });
    http.send(body);
  });
}
