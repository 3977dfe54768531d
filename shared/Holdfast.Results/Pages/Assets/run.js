// One run, as both the dashboard and report.html show it.

const ACTIVE = ["queued", "running", "recovering"];
const MOST_PACE_POINTS = 1000;

class RunView {
  constructor() {
    this.heading = element("h1", { tabindex: -1 });
    this.actions = element("div", { class: "actions" });
    this.state = element("div");
    this.results = element("div");
    this.curves = new ChartGrid();
    this.pictures = new Pictures();
    this.timeline = new Timeline();
    this.pace = new ChartGrid();
    this.shares = new ShareCharts();
    this.noRounds = emptyState("No round has ended", "Each worker's work and waiting appear here, round by round.");
    this.resultSection = section("Results", this.results);
    this.findings = element("div");
    this.findingSection = section("Findings", this.findings);
    this.findingSection.hidden = true;
    this.leases = element("div");
    this.leaseSection = section("Leases", this.leases);
    this.curveSection = section("The model's curves", this.curves.root);
    this.root = element("div", {},
      element("div", { class: "title" }, this.heading, this.actions),
      this.state,
      this.leaseSection,
      this.resultSection,
      this.curveSection,
      this.pictures.root,
      this.findingSection,
      section("Workers and rounds", this.noRounds, this.timeline.root, this.pace.root),
      this.shares.root);
    this.addRounds([]);
    this.showCurves([]);
  }

  showSummary(run) {
    const status = run.asked ? `${run.status}, asked to ${run.asked}` : run.status;
    refill(this.heading, run.name ?? run.model ?? "Run", " ", badge(status),
      run.approximate && [" ", badge("approximate")]);
    refill(this.state,
      element("p", { class: "faint" }, `Run ${run.run}`, run.model && ` · ${run.model} · seed ${run.seed}`,
        run.digest && [" · digest ", element("code", {}, run.digest)],
        run.version && ` · Holdfast ${run.version}`),
      run.command && element("p", { class: "faint" }, element("code", {}, run.command)),
      element("progress", { value: run.progress, "aria-label": "Progress" }),
      element("dl", { class: "figures" }, RunView.figuresOf(run).map(([name, value]) =>
        element("div", {}, element("dt", {}, name), element("dd", {}, value)))),
      run.approximate && element("p", { class: "notice" }, `These results are approximate: `
        + `${format(100 * run["late-share"])}% of the events were taken late. They depend on the number of workers.`),
      run.error && element("p", { class: "notice bad", role: "alert" }, run.error),
      [run.note ?? [], run.warnings].flat().map(text => element("p", { class: "notice" }, text)));
    this.run = run;
    refill(this.results, resultsOf(run, this.outcomes));
    this.resultSection.hidden =
      (ACTIVE.includes(run.status) && run.finished === 0) || run.arms !== undefined || run.study !== undefined;
    this.showLeases(run.leases ?? [], run.arms);
  }

  /**
   * @param {{kind: string, point: number, first: number, count: number, done: number, workers: string[]}[]} leases
   * @param {string[] | undefined} arms
   */
  showLeases(leases, arms) {
    const rows = leases.map(lease => [
      lease.workers.join(", "),
      `${lease.kind} ${format(lease.first)}${lease.count > 1 ? ` to ${format(lease.first + lease.count - 1)}` : ""}`
        + (arms ? ` of ${arms[lease.point - 1]}` : ""),
      `${Math.floor(100 * lease.done)}%`,
    ]);
    this.leaseSection.hidden = rows.length === 0;
    refill(this.leases, rows.length > 0 && table("Leases", ["Worker", "Jobs", "#Done"], rows));
  }

  showCurves(charts) {
    // A chart takes its width from the page, so its place must be showing before it is made.
    this.curveSection.hidden = false;
    this.curveSection.hidden = !this.curves.show(charts);
  }

  // Bands of all the iterations take the place of the first few curves.
  showPictures(pictures, iterations) {
    this.outcomes = pictures?.outcomes;
    refill(this.results, resultsOf(this.run, this.outcomes));
    this.findingSection.hidden = !pictures?.findings;
    this.findings.replaceChildren(...(pictures?.findings ? findingsOf(pictures.findings) : []));
    this.pictures.show(pictures, iterations);
    this.curveSection.hidden ||= this.pictures.hasBands;
  }

  addRounds(lines) {
    const rounds = this.timeline.rounds;
    const hasAny = rounds.length + lines.length > 0;
    this.noRounds.hidden = hasAny;
    this.timeline.root.hidden = !hasAny;
    this.timeline.add(lines);
    const stride = Math.ceil(rounds.length / MOST_PACE_POINTS);
    const sample = rounds.filter((round, place) => place % stride === 0 && round.steps > 0 && round.ms > 0);
    const chart = (title, figure) =>
      ({ title, axis: "Round", lines: [{ label: title, points: sample.map(round => [round.round, figure(round)]) }] });
    this.pace.show([
      chart("Milliseconds a step", round => round.ms / round.steps),
      chart("Per cent of the workers' time spent waiting", RunView.waitingIn),
      ...(sample.some(round => round.efficiency)
        ? [chart("Efficiency: per cent of events not undone", round => 100 * round.efficiency || null)]
        : []),
    ]);
    this.shares.show(sample);
  }

  static waitingIn(round) {
    const times = Object.values(round.work);
    return 100 * times.reduce((sum, work) => sum + Math.max(0, 1 - work / round.ms), 0) / Math.max(1, times.length);
  }

  static figuresOf(run) {
    const isTelling = run.status === "running" && run.progress > 0.005;
    const costs = run["job-costs"];
    const counts = [
      ["Failed iterations", run.failed], ["Recoveries", run.recoveries],
      ["Tiles moved", run.migrations], ["Backups", run.speculations],
      ["Outvoted", run.outvoted], ["Repairs", run.repairs], ["Events undone", run.undone],
    ];
    return [
      ["Done", `${Math.floor(100 * run.progress)}%`],
      ["Simulating", formatSeconds(run.seconds.simulate)],
      ...(isTelling ? [["Remaining", `about ${formatSeconds(run.seconds.simulate * (1 / run.progress - 1))}`]] : []),
      [run.study ? "Jobs" : "Iterations", `${format(run.finished)} of ${format(run.iterations)}`],
      ["Steps", format(run.steps)],
      ["Workers", format(run.workers)],
      ["Checkpoints", format(run.checkpoints)],
      ...(run.undone > 0 ? [["Efficiency", `${format(100 * run.efficiency)}%`]] : []),
      ...(costs
        ? [["Error of job times", `${format(100 * costs.error)}% (mean: ${format(100 * costs["mean-error"])}%)`]]
        : []),
      ...(run.partition ? [["Traffic cut", `${format(100 * run.partition.cut)}%`]] : []),
      ...counts.filter(([, count]) => count > 0).map(([name, count]) => [name, format(count)]),
    ];
  }
}

function showReport() {
  const data = JSON.parse(document.getElementById("data").textContent);
  const view = new RunView();
  document.querySelector("main").append(view.root);
  view.showSummary(data.summary);
  const draw = rounds => {
    view.showCurves(data.curves);
    view.showPictures(data.pictures, data.summary.finished);
    view.addRounds(rounds);
  };
  draw(data.rounds);
  darkness.addEventListener("change", () => draw([]));
}
