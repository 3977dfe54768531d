// The lists of runs and of workers.

const MOST_RUNS_LISTED = 200;

function listPage(title, fill) {
  const [outlet, list] = [element("div"), element("section", {}, element("p", { class: "faint" }, "Loading…"))];
  const root = element("div", {}, element("h1", { tabindex: -1 }, title), outlet, list);
  return { title, root, refresh: async () => refill(list, await fill(outlet)) };
}

function runsPage() {
  return listPage("Runs", async () => {
    const runs = (await api.json("runs")).reverse().slice(0, MOST_RUNS_LISTED);
    if (runs.length === 0) {
      return emptyState("No runs yet", ["Upload a scenario under ", element("a", { href: "#/new" }, "New run"), "."]);
    }
    return table("Runs", ["Run", "Name", "Model", "Status", "Progress", "#Iterations", "#Simulating", "Submitted"],
      runs.map(run => [
        element("a", { href: `#/runs/${run.run}` }, run.run.slice(0, 8)),
        run.name ?? "–",
        run.model ?? "–",
        [badge(run.status), run.approximate && [" ", badge("approximate")]],
        element("progress", { value: run.progress, "aria-label": "Progress" }),
        spell(run.iterations),
        spellSeconds(run.seconds.simulate),
        new Date(run.submitted).toLocaleString(),
      ]));
  });
}

function workersPage() {
  return listPage("Workers", async outlet => {
    const workers = await api.json("workers");
    if (workers.length === 0) {
      return emptyState("No worker is alive", "Runs wait until one joins.");
    }
    const release = worker =>
      action("Release", () => api.call(`quarantine/${encodeURIComponent(worker.name)}`, "DELETE"), outlet);
    const stateOf = worker => (worker.quarantined ? [badge("quarantined"), " ", release(worker)]
      : worker.leaving ? badge("leaving")
      : worker.out ? [badge("out"), " ", worker.out]
      : badge("alive"));
    return table("Workers", ["#Rank", "Worker", "Host", "#Speed", "#Slowdown", "#Copies", "#CPU", "#Memory", "State"],
      workers.map(worker => [
        spell(worker.rank),
        worker.name,
        worker.host,
        worker.speed?.toFixed(2) ?? "–",
        worker.slowdown?.toFixed(2) ?? "–",
        spell(worker.copies),
        `${Math.round(100 * worker.cpu)}%`,
        `${spell(Math.round(worker.memoryBytes / 1e6))} MB`,
        stateOf(worker),
      ]));
  });
}
