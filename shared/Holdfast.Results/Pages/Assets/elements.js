// Builds elements and spells figures. Strings become text nodes, so markup in users' text stays text.

function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      made.addEventListener(name, value);
    } else if (value !== false && value != null) {
      made.setAttribute(name, value === true ? "" : value);
    }
  }
  made.append(...children.flat(Infinity).filter(child => child != null && child !== false));
  return made;
}

// Leaves the page alone if nothing has changed, so that focus and selections outlast a refresh.
function refill(parent, ...children) {
  const fresh = element("div", {}, ...children);
  if (fresh.innerHTML !== parent.innerHTML) {
    const focused = parent.contains(document.activeElement) && document.activeElement.getAttribute("href");
    parent.replaceChildren(...fresh.childNodes);
    [...parent.querySelectorAll("a")].find(link => link.getAttribute("href") === focused)?.focus();
  }
}

function section(title, ...children) {
  return element("section", {}, element("h2", {}, title), ...children);
}

function emptyState(title, advice) {
  return element("div", { class: "empty" }, element("strong", {}, title), element("p", {}, advice));
}

// A heading that starts with # is of a column of numbers.
function table(label, headings, rows) {
  const kind = column => ({ class: headings[column].startsWith("#") && "number" });
  const head = headings.map((text, column) => element("th", { scope: "col", ...kind(column) }, text.replace("#", "")));
  const body = rows.map(cells => element("tr", {}, cells.map((cell, column) => element("td", kind(column), cell))));
  return element("div", { class: "scroller", role: "region", "aria-label": label, tabindex: 0 },
    element("table", {}, element("thead", {}, element("tr", {}, head)), element("tbody", {}, body)));
}

function badge(status) {
  return element("span", { class: `badge ${status.replace(/\W/g, "")}` }, status);
}

function spell(number) {
  if (number == null) {
    return "–";
  }
  const digits = Math.abs(number) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 };
  return number.toLocaleString("en", digits);
}

function spellSeconds(seconds) {
  if (seconds < 90) {
    return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  }
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

const darkness = matchMedia("(prefers-color-scheme: dark)");
