// Line charts, drawn by uPlot.

const WHOLE_STEPS = Array.from({ length: 12 }, (_, power) => [1, 2, 5].map(digit => digit * 10 ** power)).flat();

class ChartGrid {
  constructor() {
    this.root = element("div", { class: "charts" });
    this.plots = [];
    this.shape = null;
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.root);
  }

  // Each chart has a title, an axis, and lines of [x, y] points.
  show(charts) {
    const drawn = charts.filter(chart => chart.lines.some(line => line.points.length > 0));
    const shape = JSON.stringify([darkness.matches, drawn.map(chart => [chart.title, chart.lines.length])]);
    if (shape !== this.shape) {
      this.shape = shape;
      this.plots.forEach(plot => plot.destroy());
      const figures = drawn.map(chart => element("figure", {}, element("figcaption", {}, chart.title)));
      this.root.replaceChildren(...figures);
      this.plots = drawn.map((chart, place) => ChartGrid.plot(chart, figures[place]));
    }
    drawn.forEach((chart, place) => this.plots[place].setData(uPlot.join(chart.lines.map(ChartGrid.columnsOf))));
    return drawn.length > 0;
  }

  fit() {
    this.plots.forEach(plot => plot.setSize({ width: plot.root.parentNode.clientWidth, height: plot.height }));
  }

  static columnsOf(line) {
    return [line.points.map(point => point[0]), line.points.map(point => point[1])];
  }

  static plot(chart, figure) {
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
    const isAlone = chart.lines.length === 1;
    const isScatter = chart.axis === "Iteration";
    const series = chart.lines.map(line => ({
      label: line.label,
      stroke: colour("work") + (isAlone ? "" : "99"),
      width: 1.5,
      spanGaps: true,
      points: { show: isScatter || line.points.length === 1 },
      ...(isScatter && { paths: () => null }),
    }));
    const plot = new uPlot({
      width: figure.clientWidth,
      height: 180,
      scales: { x: { time: false } },
      axes: [
        { ...axis, incrs: WHOLE_STEPS, label: chart.axis, labelSize: 16, labelFont: "12px system-ui", size: 28 },
        { ...axis, size: 58 },
      ],
      legend: { show: false },
      cursor: { show: false },
      series: [{}, ...series],
    }, [[], ...series.map(() => [])], figure);
    plot.root.setAttribute("role", "img");
    plot.root.setAttribute("aria-label", `${chart.title} by ${chart.axis}`);
    return plot;
  }
}
