// Builds elements and formats figures. Strings become text nodes, so markup in users' text stays text.

/** @type {WeakMap<Element, Map<string, EventListener>>} */
const listenersOf = new WeakMap();

function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      listen(made, name, value);
    } else if (value !== false && value != null) {
      made.setAttribute(name, value === true ? "" : value);
    }
  }
  made.append(...children.flat(Infinity).filter(child => child != null && child !== false));
  return made;
}

/**
 * Sets an element's one listener for an event, in place of any that was set here before.
 * @param {Element} target
 * @param {string} name
 * @param {EventListener} listener
 */
function listen(target, name, listener) {
  const own = listenersOf.get(target) ?? new Map();
  listenersOf.set(target, own);
  target.removeEventListener(name, own.get(name));
  target.addEventListener(name, listener);
  own.set(name, listener);
}

function section(title, ...children) {
  return element("section", {}, element("h2", {}, title), ...children);
}

function emptyState(title, advice) {
  return element("div", { class: "empty" }, element("strong", {}, title), element("p", {}, advice));
}

// A heading that starts with # is of a column of numbers. Rows that come and go need keys: see refill.
function table(label, headings, rows, keys = []) {
  const kind = column => ({ class: headings[column].startsWith("#") && "number" });
  const head = headings.map((text, column) => element("th", { scope: "col", ...kind(column) }, text.replace("#", "")));
  const body = rows.map((cells, row) =>
    element("tr", { "data-key": keys[row] }, cells.map((cell, column) => element("td", kind(column), cell))));
  return element("div", { class: "scroller", role: "region", "aria-label": label, tabindex: 0 },
    element("table", {}, element("thead", {}, element("tr", {}, head)), element("tbody", {}, body)));
}

function badge(status) {
  return element("span", { class: `badge ${status.replace(/\W/g, "")}` }, status);
}

function format(number) {
  if (number == null) {
    return "–";
  }
  const digits = Math.abs(number) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 };
  return number.toLocaleString("en", digits);
}

function formatSeconds(seconds) {
  if (seconds < 90) {
    return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  }
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

const darkness = matchMedia("(prefers-color-scheme: dark)");
