// The lists of runs and of workers.

const MOST_RUNS_LISTED = 200;

function listPage(title, fill) {
  const outlet = element("div");
  const list = element("div", {}, element("section", {}, element("p", { class: "faint" }, "Loading…")));
  const root = element("div", {}, element("h1", { tabindex: -1 }, title), outlet, list);
  return { title, root, refresh: async () => refill(list, await fill(outlet)) };
}

function runsPage() {
  return listPage("Runs", async outlet => {
    const runs = (await api.call("runs")).reverse().slice(0, MOST_RUNS_LISTED);
    const headings = ["Run", "Name", "Model", "Status", "Progress", "#Iterations", "#Simulating", "Submitted", ""];
    const rows = runs.map(run => [
      element("a", { href: `#/runs/${run.run}` }, run.run.slice(0, 8)),
      run.name ?? "–",
      run.model ?? "–",
      [badge(run.status), run.approximate && [" ", badge("approximate")]],
      element("progress", { value: run.progress, "aria-label": "Progress" }),
      format(run.iterations),
      formatSeconds(run.seconds.simulate),
      new Date(run.submitted).toLocaleString(),
      !ACTIVE.includes(run.status) && deleteAction(run, outlet),
    ]);
    return element("section", {}, runs.length === 0
      ? emptyState("No runs yet", ["Upload a scenario under ", element("a", { href: "#/new" }, "New run"), "."])
      : table("Runs", headings, rows, runs.map(run => run.run)));
  });
}

function workersPage() {
  return listPage("Workers", async outlet => {
    const [workers, lost] = await Promise.all([api.call("workers"), api.call("workers/lost")]);
    return [
      element("section", {}, workers.length === 0
        ? emptyState("No worker is alive", "Runs wait until one joins.")
        : workerTable(workers, outlet)),
      lost.length > 0 && section("Lost workers", lostWorkerTable(lost)),
    ];
  });
}

/**
 * @param {Object[]} workers As the API's schema Worker.
 * @param {HTMLElement} outlet
 * @returns {HTMLElement}
 */
function workerTable(workers, outlet) {
  const release = worker =>
    action("Release", () => api.call(`quarantine/${encodeURIComponent(worker.name)}`, "DELETE"), outlet);
  const stateOf = worker => (worker.quarantined ? [badge("quarantined"), " ", release(worker)]
    : worker.leaving ? badge("leaving")
    : worker.out ? [badge("out"), " ", worker.out]
    : badge("alive"));
  const headings = ["#Rank", "Worker", "Host", "#Speed", "#Slowdown", "#Copies", "#CPU", "#Memory", "State"];
  const rows = workers.map(worker => [
    format(worker.rank),
    worker.name,
    worker.host,
    worker.speed?.toFixed(2) ?? "–",
    worker.slowdown?.toFixed(2) ?? "–",
    format(worker.copies),
    `${Math.round(100 * worker.cpu)}%`,
    `${format(Math.round(worker.memoryBytes / 1e6))} MB`,
    stateOf(worker),
  ]);
  return table("Workers", headings, rows, workers.map(worker => worker.name));
}

/**
 * @param {{name: string, host: string, heard: string, back: boolean}[]} lost
 * @returns {HTMLElement}
 */
function lostWorkerTable(lost) {
  const rows = lost.map(({ name, host, heard, back }) =>
    [name, host, new Date(heard).toLocaleString(), [badge("lost"), back && " It has since come back."]]);
  return table("Lost workers", ["Worker", "Host", "Lost at", "State"], rows, lost.map(worker => worker.name));
}
