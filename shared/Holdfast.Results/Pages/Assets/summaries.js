// The pictures of a run that is over: bands, distributions and maps.

// For points of the step, the mean, and the 5th, 25th, 50th, 75th and 95th percentiles.
const BANDS = {
  columnsOf: chart => [0, 1, 2, 3, 4, 5, 6].map(part => chart.points.map(point => point[part])),
  optionsOf() {
    const line = (stroke, more) => ({ stroke, width: 1.5, points: { show: false }, ...more });
    const edge = line("transparent");
    return {
      series: [{}, line(colour("ink"), { dash: [4, 3], width: 1 }), edge, edge, line(colour("accent")), edge, edge],
      bands: [{ series: [6, 2], fill: `${colour("work")}30` }, { series: [5, 3], fill: `${colour("work")}55` }],
    };
  },

  /** @type {DescribeChart} */
  describe(chart, plot, across) {
    const place = plot.posToIdx(across);
    const [step, mean, p5, p25, median, p75, p95] = plot.data.map(column => format(column[place]));
    return [
      `${chart.axis} ${step}`,
      `Median: ${median}`,
      `Mean: ${mean}`,
      `25th to 75th percentile: ${p25} to ${p75}`,
      `5th to 95th percentile: ${p5} to ${p95}`,
    ];
  },
};

// For counts in bins. The scale is where the first bin starts, and the width of each.
const BARS = {
  columnsOf({ counts, scale: [first, width] }) {
    const [total, closed] = [counts.reduce((sum, count) => sum + count, 0), [...counts, 0]];
    return [closed.map((_, bin) => first + bin * width), closed.map(count => 100 * count / total)];
  },
  optionsOf() {
    const paths = uPlot.paths.bars({ size: [0.9, Infinity], align: 1 });
    return { series: [{}, { fill: colour("work"), width: 0, paths, points: { show: false } }] };
  },

  /** @type {DescribeChart} */
  describe(chart, plot, across) {
    const [edges, shares] = plot.data;
    const value = plot.posToVal(across, "x");
    const bin = Math.max(0, edges.slice(0, -1).findLastIndex(edge => edge <= value));

    // Rounded, the edges of a narrow bin far from 0 would look the same.
    const formatEdge = edge => edge.toLocaleString("en", { maximumSignificantDigits: 12 });
    return [
      `From ${formatEdge(edges[bin])} to under ${formatEdge(edges[bin + 1])}`,
      `${format(shares[bin])}% of the iterations`,
    ];
  },
};

class Pictures {
  constructor() {
    [this.bands, this.bars, this.maps] = [new ChartGrid(), new ChartGrid(), element("div")];
    const note = text => element("p", { class: "detail" }, text);
    this.bandSection = section("Curves over all iterations",
      note("The line is the median, and the dashes are the mean. The dark band holds half of the iterations, and "
        + "the pale one nine in ten. An iteration that has ended keeps its last state."),
      this.bands.root);
    this.barSection = section("Distributions", note("Per cent of the iterations."), this.bars.root);
    this.root = element("div", {}, this.bandSection, this.barSection, this.maps);
    this.show(null);
  }

  get hasBands() {
    return !this.bandSection.hidden;
  }

  show(pictures, iterations) {
    // A chart takes its width from the page, so its place must be showing before it is made.
    this.bandSection.hidden = this.barSection.hidden = false;
    this.bandSection.hidden = !this.bands.show(pictures?.bands ?? [], BANDS);
    const bars = pictures?.distributions.map(each => ({ ...each, hasFractions: each.scale[1] < 1 }));
    this.barSection.hidden = !this.bars.show(bars ?? [], BARS);

    this.maps.replaceChildren();
    if (pictures?.map) {
      const places = new Places(pictures.map.positions);
      const counts = new RiskCounts(pictures.map, places.count);
      const titled = [...counts.legend.events.keys()].filter(risk => counts.legend.events[risk].mapTitle);
      this.maps.append(...[...titled, 0].map(risk => new RiskMap(places, counts, iterations, risk).root));
      if (pictures.map.replayed > 0) {
        this.maps.append(new Replay(places, counts, pictures.map, iterations).root);
      }
    }
  }
}
