// A run as it goes on.

function runPage(id, isLocal) {
  const [view, outlet, files] = [new RunView(), element("div"), element("div", { class: "actions" })];
  const path = `runs/${encodeURIComponent(id)}`;
  const downloads = section("Download", files);
  const arms = element("div");

  // The id of a sweep's arm is the sweep's, a dot and the arm's number.
  const sweepId = id.includes(".") ? id.split(".")[0] : null;
  let [offset, refreshes, settled] = [0, 0, null];
  view.state.before(outlet);
  view.state.after(arms);
  view.root.append(downloads);
  view.root.hidden = true;

  function showActions(run) {
    const change = (label, verb) => action(label, () => api.call(`${path}/${verb}`, "POST"), outlet);
    const cancel = () =>
      confirm("End this run? Its finished iterations are kept.") && api.call(`${path}/cancel`, "POST");
    const [isActive, isSuspended] = [ACTIVE.includes(run.status), run.status === "suspended"];
    const mayResume = isSuspended || (run.status === "failed" && run.checkpoints > 0);
    if (sweepId) {
      refill(view.actions, element("a", { href: `#/runs/${sweepId}` }, "All arms"));
      return;
    }
    refill(view.actions,
      isActive && change("Suspend", "suspend"),
      !isLocal && mayResume && change("Resume", "resume"),
      !isLocal && (isActive || isSuspended) && action("Cancel", cancel, outlet),
      !isLocal && !isActive && deleteAction(run, outlet, () => location.replace("#/runs")));
  }

  async function showFiles(run) {
    downloads.hidden = isLocal || ACTIVE.includes(run.status);
    if (!downloads.hidden) {
      const button = (name, from) => action(name, () => api.download(from, name), outlet, name === "report.html");
      if (run.arms) {
        const compared = run.status === "completed" ? ["report.html", "comparison.csv", "ranking.csv"] : [];
        refill(files,
          compared.map(name => button(name, `${path}/sweep/${name}`)),
          button("sweep.json", `${path}/sweep`));
        return;
      }
      const [listed, summaries] = [await api.json(`${path}/files`), await api.json(`${path}/summaries`)];
      refill(files,
        button("report.html", `${path}/report`),
        button("summary.json", path),
        summaries.map(name => button(name, `${path}/summaries/${encodeURIComponent(name)}`)),
        listed.filter(file => file.name !== "summary.json")
          .map(file => button(file.name, `${path}/files/${encodeURIComponent(file.name)}`)));
    }
  }

  async function showArms() {
    const sweep = await api.json(`${path}/sweep`);
    const rows = sweep.arms.map((arm, place) =>
      [element("a", { href: `#/runs/${id}.${place + 1}` }, arm.name), arm.changes.join(", "), badge(arm.status)]);
    refill(arms, section("Arms",
      [sweep.verdict?.text ?? [], sweep.verdict?.notes ?? []].flat().map(text => element("p", {}, text)),
      table("Arms", ["Arm", "Changes", "Status"], rows)));
  }

  async function readRounds() {
    for (let hasMore = true; hasMore;) {
      const bytes = await api.exchange(`${path}/timeline?from=${offset}`, {}, response => response.arrayBuffer());
      offset += bytes.byteLength;
      hasMore = bytes.byteLength > 1 << 19;

      // A line that was rewritten after a rollback may be met in its middle.
      const lines = new TextDecoder().decode(bytes).split("\n").filter(line => line.startsWith('{"format":1,'));
      view.addRounds(lines.map(line => JSON.parse(line)));
    }
  }

  async function refresh() {
    const run = await api.call(path);
    const stamp = ACTIVE.includes(run.status) ? null : `${run.status} ${run.stopped} ${darkness.matches}`;
    view.root.hidden = false;
    view.showSummary(isLocal ? run : {
      ...run,
      error: run.error && inFormsWords(run.error),
      warnings: run.warnings.map(warning => inFormsWords(warning)),
    });
    showActions(run);
    if (stamp === null || stamp !== settled) {
      await readRounds();
      if (run.arms) {
        await showArms();
      }

      // Curves are read from the result files, which costs far more than the rest.
      if (stamp !== null || refreshes++ % 3 === 0) {
        view.showCurves(await api.json(`${path}/curves`));
      }
      view.showPictures(stamp === null ? null : await api.json(`${path}/pictures`), run.finished);
      await showFiles(run);
      settled = stamp;
    }
    return isLocal && stamp !== null ? "over" : undefined;
  }

  return { title: `Run ${id.slice(0, 8)}`, root: view.root, refresh };
}
