// Colours and the layout that every picture shares.

/** @param {string[]} colours */
const evenly = (colours) => colours.map((colour, i) => [i / (colours.length - 1), colour]);

/** Viridis and magma are perceptually uniform; the amplitude scale diverges from white at zero. */
export const scales = {
  property: "Viridis",
  uncertainty: evenly(["#000004", "#1c1044", "#4f127b", "#812581", "#b5367a", "#e55064", "#fb8761", "#fec287", "#fcfdbf"]),
  probability: evenly(["#ffffd9", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#081d58"]),
  amplitude: evenly(["#053061", "#2f79b5", "#9bc9e0", "#f7f7f7", "#f5ac8b", "#c53e3d", "#67001f"]),
};

/**
 * The colour axis of values that are places in a list of facies.
 * @param {{ name: string, colour: string }[]} classes
 */
export function steps(classes) {
  return {
    colorscale: classes.flatMap(({ colour }, i) => [[i / classes.length, colour], [(i + 1) / classes.length, colour]]),
    cmin: -0.5,
    cmax: classes.length - 0.5,
    ticks: { tickmode: "array", tickvals: classes.map((_, i) => i), ticktext: classes.map(({ name }) => plain(name)), tickangle: classes.length > 6 ? 30 : 0 },
  };
}

/** @param {boolean} dark */
export function theme(dark) {
  return dark ? { ink: "#e2e8ea", paper: "#1b2327", rule: "#56656c", blank: "#12181b" } : { ink: "#1b262b", paper: "#ffffff", rule: "#9aa7ad", blank: "#e9edef" };
}

/** @param {boolean} dark */
export function baseLayout(dark) {
  const { ink, paper, blank } = theme(dark);
  return { paper_bgcolor: paper, plot_bgcolor: blank, font: { color: ink, size: 12, family: "system-ui, sans-serif" }, showlegend: false, hovermode: false };
}

/**
 * @param {string} title
 * @param {boolean} dark
 */
export function axis(title, dark) {
  return {
    title: { text: title, standoff: 6 },
    showgrid: false,
    zeroline: false,
    showline: true,
    mirror: true,
    linecolor: theme(dark).rule,
    ticks: "outside",
    ticklen: 3,
    exponentformat: "none",
    tickformat: "~f",
  };
}

/**
 * Plotly reads tags in labels, and a user's text must stay text.
 * @param {string} text
 */
export function plain(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/**
 * A name on top of a picture, legible over any colour.
 * @param {string} text
 * @param {object} place
 */
export function tag(text, place) {
  return { text: plain(text), showarrow: false, font: { size: 11, color: "#111" }, bgcolor: "rgba(255,255,255,0.82)", borderpad: 1, ...place };
}

/**
 * The range that shows each of these evenly spaced cells whole.
 * @param {number[]} centres
 */
export function extent(centres) {
  const half = centres.length > 1 ? (centres[1] - centres[0]) / 2 : 0.5;
  return [centres[0] - half, centres[centres.length - 1] + half];
}
