// Charts, drawn by uPlot.

const WHOLE_STEPS = Array.from({ length: 12 }, (_, power) => [1, 2, 5].map(digit => digit * 10 ** power)).flat();

// Lines that must be told apart take these in turn.
const LINE_COLOURS = ["work", "rollback", "move", "repair", "vote", "backup", "warn", "checkpoint"];
const lineColour = place => LINE_COLOURS[place % LINE_COLOURS.length];

// For a chart with lines of [x, y] points.
const LINES = {
  columnsOf: chart => (chart.lines.length === 0
    ? [[]]
    : uPlot.join(chart.lines.map(line => [0, 1].map(part => line.points.map(point => point[part]))))),
  optionsOf(chart) {
    const isScatter = chart.axis === "Iteration";
    const series = chart.lines.map((line, place) => ({
      label: line.label,
      stroke: chart.isColoured ? colour(lineColour(place)) : colour("work") + (chart.lines.length === 1 ? "" : "99"),
      width: 1.5,
      spanGaps: true,
      points: { show: isScatter || line.points.length === 1 },
      ...(isScatter && { paths: () => null }),
    }));
    return { series: [{}, ...series] };
  },
};

class ChartGrid {
  constructor() {
    this.root = element("div", { class: "charts" });
    this.plots = [];
    this.shape = null;
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.root);
  }

  // Each chart has a title and an axis. The style turns it into uPlot's columns and options.
  show(charts, style = LINES) {
    const drawn = charts.map(chart => ({ ...chart, columns: style.columnsOf(chart) }))
      .filter(chart => chart.columns[0].length > 0);
    const shape = JSON.stringify([darkness.matches, drawn.map(chart => [chart.title, chart.columns.length])]);
    if (shape !== this.shape) {
      this.shape = shape;
      this.plots.forEach(plot => plot.destroy());
      const figures = drawn.map(chart => element("figure", {}, element("figcaption", {}, chart.title)));
      this.root.replaceChildren(...figures);
      this.plots = drawn.map((chart, place) => ChartGrid.plot(chart, style.optionsOf(chart), figures[place]));
    }

    drawn.forEach((chart, place) => this.plots[place].setData(chart.columns));
    return drawn.length > 0;
  }

  fit() {
    this.plots.forEach(plot => plot.setSize({ width: plot.root.parentNode.clientWidth, height: plot.height }));
  }

  static plot(chart, options, figure) {
    const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
    const axis = {
      stroke: colour("faint"),
      grid: { stroke: colour("rule"), width: 1 },
      ticks: { show: false },
      values: (_, ticks) => {
        const short = ticks.map(tick => compact.format(tick));
        return new Set(short).size === short.length ? short : ticks.map(spell);
      },
    };
    const label = chart.axis && { label: chart.axis, labelSize: 16, labelFont: "12px system-ui" };
    const plot = new uPlot({
      width: figure.clientWidth,
      height: 180,
      scales: { x: { time: false } },
      axes: [
        { ...axis, ...(!chart.hasFractions && { incrs: WHOLE_STEPS }), ...label, size: 28, space: 38 },
        { ...axis, size: 58 },
      ],
      legend: { show: false },
      cursor: { show: false },
      ...options,
    }, options.series.map(() => []), figure);
    plot.root.setAttribute("role", "img");
    plot.root.setAttribute("aria-label", chart.axis ? `${chart.title} by ${chart.axis}` : chart.title);
    return plot;
  }
}
