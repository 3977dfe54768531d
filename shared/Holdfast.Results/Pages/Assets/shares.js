// The workers' CPU shares, and the speeds that those gave them.

class ShareCharts {
  constructor() {
    this.legend = element("div", { class: "legend" });
    this.charts = new ChartGrid();
    this.root = section("CPU shares", this.legend, this.charts.root);
  }

  show(rounds) {
    const measured = rounds.filter(round => round.cpu);
    const workers = [...new Set(measured.flatMap(round => Object.keys(round.cpu)))];
    const chart = (title, key) => ({
      title,
      axis: "Round",
      isColoured: true,
      lines: workers.map(worker => ({
        label: worker,
        points: measured.map(round => [round.round, round.cpu[worker]?.[key] ?? null]),
      })),
    });
    this.root.hidden = measured.length === 0;
    refill(this.legend, workers.map((worker, place) => {
      const key = element("i", { "aria-hidden": "true" }, "■");
      key.style.color = `var(--${lineColour(place)})`;
      return element("span", {}, key, worker);
    }));
    this.charts.show([
      chart("Share, in per cent of a core", "share"),
      chart("CPU used, in per cent of a core", "used"),
      chart("Simulated time a second, had it not waited", "speed"),
    ]);
  }
}
