// The table of a run's headline outcomes.

// Once the run is over, `outcomes` gives each one's three percentiles and the share of it that is censored.
function resultsOf(run, outcomes = {}) {
  const names = Object.keys(run.metrics);
  if (names.length === 0) {
    return emptyState("No results", "No iteration has finished with a metric.");
  }

  const percentile = place => name => format(outcomes[name]?.[place]);
  const formatInterval = interval => interval ? `${format(interval.low)} to ${format(interval.high)}` : "–";
  const percentiles =
    [["#5th percentile", percentile(0)], ["#Median", percentile(1)], ["#95th percentile", percentile(2)]];
  const figures = run.finished === 1 ? [["#Value", name => format(run.metrics[name])]] : [
    ["#Mean", name => format(run.metrics[name])],
    ["#95% interval of mean", name => formatInterval(run.intervals[name])],
    ["#Least", name => format(run.spread[name].min)],
    ...(Object.keys(outcomes).length > 0 ? percentiles : []),
    ["#Greatest", name => format(run.spread[name].max)],
  ];
  const columns = [["Outcome", name => run.spread[name].label], ...figures];
  const rows = names.map(name => columns.map(([, cell]) => cell(name)));
  return [table("Results", columns.map(([heading]) => heading), rows), censoringNotices(run, outcomes)];
}

function censoringNotices(run, outcomes) {
  const shareOf = name => outcomes[name]?.[3] ?? 0;
  const censored = Object.keys(run.metrics).filter(name => shareOf(name) > 0);
  return [...new Set(censored.map(shareOf))].map(share => {
    const labels = censored.filter(name => shareOf(name) === share).map(name => run.spread[name].label);
    return element("p", { class: "notice" }, `${format(100 * share)}% of the iterations were stopped before these were `
      + `final, so they are lower bounds (censored): ${labels.join(", ")}.`);
  });
}
