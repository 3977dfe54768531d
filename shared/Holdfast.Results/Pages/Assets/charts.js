// Charts, drawn by uPlot.

const WHOLE_STEPS = Array.from({ length: 12 }, (_, power) => [1, 2, 5].map(digit => digit * 10 ** power)).flat();

// Lines that must be told apart take these in turn.
const LINE_COLOURS = ["work", "rollback", "move", "repair", "vote", "backup", "warn", "checkpoint"];
const lineColour = place => LINE_COLOURS[place % LINE_COLOURS.length];

/**
 * @callback DescribeChart Gives the lines of a tooltip.
 * @param {{title: string, axis?: string}} chart
 * @param {uPlot} plot
 * @param {number} across The pointer's place in the plot, in pixels.
 * @returns {string[]}
 */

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

  /** @type {DescribeChart} */
  describe(chart, plot, across) {
    const place = plot.posToIdx(across);
    const values = plot.series.map((line, column) => [line.label, plot.data[column][place]]).slice(1);
    return [
      `${chart.axis} ${format(plot.data[0][place])}`,
      ...values.filter(([, value]) => value != null).map(([label, value]) => `${label}: ${format(value)}`),
    ];
  },
};

class ChartGrid {
  constructor() {
    this.root = element("div", { class: "charts" });
    this.plots = [];
    this.shape = null;
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.root);
  }

  // Each chart has a title and an axis. The style turns it into uPlot's columns and options, and describes it.
  show(charts, style = LINES) {
    const drawn = charts.map(chart => ({ ...chart, columns: style.columnsOf(chart) }))
      .filter(chart => chart.columns[0].length > 0);
    const shapeOf = chart => [chart.title, chart.columns.length, chart.lines?.map(line => line.label)];
    const shape = JSON.stringify([darkness.matches, drawn.map(shapeOf)]);
    if (shape !== this.shape) {
      this.shape = shape;
      this.plots.forEach(plot => plot.destroy());
      const figures = drawn.map(chart => element("figure", {}, element("figcaption", {}, chart.title)));
      this.root.replaceChildren(...figures);
      this.plots = drawn.map((chart, place) => ChartGrid.plot(chart, style, figures[place]));
    }

    drawn.forEach((chart, place) => this.plots[place].setData(chart.columns));
    return drawn.length > 0;
  }

  fit() {
    this.plots.forEach(plot => plot.setSize({ width: plot.root.parentNode.clientWidth, height: plot.height }));
  }

  static plot(chart, style, figure) {
    const options = style.optionsOf(chart);
    const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
    const axis = {
      stroke: colour("faint"),
      grid: { stroke: colour("rule"), width: 1 },
      ticks: { show: false },
      values: (_, ticks) => {
        const short = ticks.map(tick => compact.format(tick));
        return new Set(short).size === short.length ? short : ticks.map(format);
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
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      ...options,
    }, options.series.map(() => []), figure);
    plot.root.setAttribute("role", "img");
    plot.root.setAttribute("aria-label", chart.axis ? `${chart.title} by ${chart.axis}` : chart.title);
    figure.append(new Tooltip().follow(plot.over, across => style.describe(chart, plot, across)).root);
    return plot;
  }
}
