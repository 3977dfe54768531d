// What a study or a comparison has found: its notes, tables and plots.

/**
 * @typedef {{kind: string, label: string, points: (number|string)[][], names?: string[]}} Series
 * @typedef {{title: string, across: string, up: string, series: Series[], rows?: string[],
 *   isLogarithmic: boolean}} Plot
 * @typedef {{notes: string[], tables: {title: string, headings: string[], rows: string[][]}[], plots: Plot[]}} Findings
 * @typedef {{at: (value: number) => number, ticks: number[]}} Scale
 */

const PLOT = { width: 460, height: 280, top: 10, right: 22, bottom: 42, left: 62, rowLabels: 170, row: 30 };
const SERIES_COLOURS = 6;

/** For each kind of series, which figures of a point lie along each axis. */
const AXES_OF_KIND = {
  Dots: [[0], [1]], Line: [[0], [1]], Band: [[0], [1, 2]], Bars: [[0, 1], [2]], Intervals: [[0, 2, 3], [1, 4, 5]],
};

/**
 * @param {string} tag
 * @param {Record<string, string|number>} attributes
 * @param {...*} children
 * @returns {SVGElement}
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, `${value}`));
  made.append(...children.flat(Infinity).filter(child => child != null && child !== false));
  return made;
}

/**
 * @param {number[]} values
 * @param {number} from Where the least is drawn.
 * @param {number} to
 * @param {boolean} isLogarithmic
 * @returns {Scale}
 */
function scaleOf(values, from, to, isLogarithmic) {
  const warp = isLogarithmic ? Math.log10 : Number;
  const known = values.map(warp).filter(Number.isFinite);
  const least = known.reduce((one, other) => Math.min(one, other), known[0] ?? 0);
  const greatest = known.reduce((one, other) => Math.max(one, other), known[0] ?? 1);
  const margin = 0.04 * (greatest - least) || Math.abs(least) * 0.1 || 1;
  const span = greatest - least + 2 * margin;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * ([1, 2, 5].find(digit => power * digit * 6 >= span) ?? 10);
  const first = Math.ceil((least - margin) / step);
  const ticks = Array.from({ length: 7 }, (_, place) => (first + place) * step + 0)
    .filter(at => at <= greatest + margin);
  return {
    at: value => from + (to - from) * (warp(value) - least + margin) / span,
    ticks: isLogarithmic ? ticks.map(at => Number((10 ** at).toPrecision(2))) : ticks,
  };
}

/**
 * @param {Series} series
 * @param {Scale} across
 * @param {Scale} up
 * @returns {*[]}
 */
function marksOf(series, across, up) {
  const named = series.points.map((point, place) => ({ point, name: series.names?.[place] }))
    .filter(({ point }) => Number.isFinite(point[0]) && Number.isFinite(point[1]));
  const points = named.map(each => each.point);
  const path = (list, height) => list.map(point => `${across.at(point[0])},${up.at(point[height])}`).join(" ");
  const segment = (x1, y1, x2, y2) => [x1, y1, x2, y2].every(Number.isFinite)
    && shape("line", { x1: across.at(x1), y1: up.at(y1), x2: across.at(x2), y2: up.at(y2) });
  const dot = ([x, y], r) => shape("circle", { cx: across.at(x), cy: up.at(y), r });
  switch (series.kind) {
    case "Line":
      return [shape("polyline", { points: path(points, 1) })];
    case "Band":
      return [shape("polygon", { points: `${path(points, 1)} ${path([...points].reverse(), 2)}` })];
    case "Bars":
      return points.map(([low, high, height]) => shape("rect", {
        x: across.at(low), y: up.at(height), width: across.at(high) - across.at(low), height: up.at(0) - up.at(height),
      }));
    case "Intervals":
      return named.map(({ point: [x, y, left, right, low, high], name }) => [
        segment(left, y, right, y), segment(x, low, x, high), dot([x, y], 4),
        name && shape("text", {
          x: across.at(x), y: up.at(y) - 8, "text-anchor": across.at(x) > PLOT.width / 2 ? "end" : "start",
        }, name),
      ]);
    default:
      return points.map(point => dot(point, points.length > 200 ? 1.8 : 3));
  }
}

/**
 * @param {number[]} figures A value, a range, or a value and its interval.
 * @returns {string}
 */
function describeFigures(figures) {
  const [first, ...others] = figures.filter(Number.isFinite).map(figure => format(figure));
  return others.length === 2 ? `${first} (${others.join(" to ")})` : [first, ...others].join(" to ");
}

/**
 * @param {Plot} plot
 * @param {(x: number, y: number) => number} distanceTo From the pointer to a pair of values, as drawn.
 * @returns {string[]} The lines of a tooltip about the nearest point.
 */
function describeNearest(plot, distanceTo) {
  let nearest = { distance: Infinity, lines: [plot.title, "No values"] };
  for (const series of plot.series) {
    for (const [place, point] of series.points.entries()) {
      const [xs, ys] = AXES_OF_KIND[series.kind].map(axis => axis.map(figure => point[figure]));
      const distance = distanceTo(xs[0], ys[0]);
      if (Number.isFinite(xs[0]) && Number.isFinite(ys[0]) && distance < nearest.distance) {
        const height = plot.rows ? plot.rows[ys[0]] : `${plot.up || "Value"}: ${describeFigures(ys)}`;
        const name = series.names?.[place] ?? (series.label || plot.title);
        const lines = [name, `${plot.across || "Value"}: ${describeFigures(xs)}`, height];
        nearest = { distance, lines: lines.filter(Boolean) };
      }
    }
  }

  return nearest.lines;
}

/**
 * @param {Plot} plot
 * @returns {HTMLElement}
 */
function plotOf(plot) {
  const along = axis => plot.series.flatMap(series => [
    ...series.points.flatMap(point => AXES_OF_KIND[series.kind][axis].map(place => point[place])),
    ...(series.kind === "Bars" && axis === 1) || (series.kind === "Intervals" && plot.rows && axis === 0) ? [0] : [],
  ]).filter(Number.isFinite);
  const left = plot.rows ? PLOT.rowLabels : PLOT.left;
  const height = plot.rows ? PLOT.top + PLOT.bottom + PLOT.row * plot.rows.length : PLOT.height;
  const floor = height - PLOT.bottom;
  const right = PLOT.width - PLOT.right;
  const across = scaleOf(along(0), left, right, plot.isLogarithmic && !plot.rows);
  const up = plot.rows
    ? { at: row => PLOT.top + PLOT.row * (row + 0.5), ticks: plot.rows.map((_, row) => row) }
    : scaleOf(along(1), floor, PLOT.top, false);

  // The end of a long key tells it from the others.
  const rowLabel = text => [text.length > 28 ? `…${text.slice(-27)}` : text, shape("title", {}, text)];
  const drawing = shape("svg", { viewBox: `0 0 ${PLOT.width} ${height}`, role: "img", "aria-label": plot.title },
    across.ticks.map(tick => [
      shape("line", {
        class: tick === 0 ? "zero" : "grid", x1: across.at(tick), x2: across.at(tick), y1: PLOT.top, y2: floor,
      }),
      shape("text", { x: across.at(tick), y: floor + 15, "text-anchor": "middle" }, format(tick)),
    ]),
    up.ticks.map(tick => [
      shape("line", { class: "grid", x1: left, x2: right, y1: up.at(tick), y2: up.at(tick) }),
      shape("text", { x: left - 6, y: up.at(tick) + 4, "text-anchor": "end" },
        plot.rows ? rowLabel(plot.rows[tick]) : format(tick)),
    ]),
    shape("text", { x: (left + right) / 2, y: height - 6, "text-anchor": "middle" }, plot.across),
    plot.series.map((series, place) =>
      shape("g", { class: `series${place % SERIES_COLOURS} ${series.kind}` }, marksOf(series, across, up))));
  const tooltip = new Tooltip().follow(drawing, (pointerX, pointerY) => {
    const zoom = drawing.getBoundingClientRect().width / PLOT.width;
    return describeNearest(plot, (x, y) => Math.hypot(across.at(x) - pointerX / zoom, up.at(y) - pointerY / zoom));
  });
  return element("figure", { class: "plot" },
    element("figcaption", {}, plot.title, plot.up && element("small", {}, ` · up: ${plot.up}`)),
    drawing,
    tooltip.root,
    plot.series.length > 1 && element("p", { class: "legend" }, plot.series.map((series, place) =>
      element("span", {}, element("span", { class: `series${place % SERIES_COLOURS}` }, "■ "), series.label))));
}

/**
 * @param {Findings} findings
 * @returns {HTMLElement[]}
 */
function findingsOf(findings) {
  return [
    ...findings.tables.flatMap(({ title, headings, rows }) => [
      element("h3", {}, title),
      table(title, headings.map((text, column) => (column === 0 ? text : `#${text}`)), rows),
    ]),
    ...findings.notes.map(text => element("p", { class: "detail" }, text)),
    element("div", { class: "plots" }, findings.plots.map(plotOf)),
  ];
}

/** @returns {void} */
function showFindings() {
  const { title, findings } = JSON.parse(document.getElementById("data").textContent);
  document.querySelector("main").append(element("h1", {}, title), section("Summary", findingsOf(findings)));
}
