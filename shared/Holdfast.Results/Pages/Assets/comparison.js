// A sweep's page: the verdict, the ranking, and a forest plot for each outcome.

const STANDINGS = { best: "best mean", close: "too close to tell", worse: "clearly worse", unknown: "no value" };

function formatSigned(number) {
  return number > 0 ? `+${format(number)}` : format(number);
}

function formatRange({ low, high }, formatOne = format) {
  return low == null ? "–" : `${formatOne(low)} to ${formatOne(high)}`;
}

function armLink(arm) {
  return element("a", { href: `./${encodeURIComponent(arm.folder)}/report.html` }, arm.name);
}

function forestPlot(sweep, outcome) {
  const ends = outcome.differences.flatMap(each => [each.low ?? each.mean ?? 0, each.high ?? each.mean ?? 0]);
  const [least, greatest] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  const censored = Math.max(...outcome.censored);
  const share = value => greatest > least ? 100 * (value - least) / (greatest - least) : 50;
  const mark = (kind, from, to) => element("span", {
    class: kind,
    style: `left: ${share(from)}%;${to == null ? "" : ` width: ${share(to) - share(from)}%`}`,
  });
  const row = (arm, { count, mean, low, high }) => element("div", { class: "row" },
    element("span", {}, arm.name),
    element("span", {
      class: low > 0 || high < 0 ? "track clear" : "track",
      title: `${arm.name}: ${formatSigned(mean)}, 95% interval ${formatRange({ low, high }, formatSigned)}`,
      "aria-hidden": "true",
    }, mark("zero", 0), low != null && mark("interval", low, high), mean != null && mark("point", mean)),
    element("span", { class: "number" }, formatSigned(mean),
      element("br"),
      element("small", {}, formatRange({ low, high }, formatSigned), count < sweep.iterations && `, ${count} pairs`)));
  return element("figure", { class: "forest" },
    element("figcaption", {}, outcome.label, " ",
      element("small", {}, `baseline ${format(outcome.means[sweep.baseline].mean)}`,
        censored > 0 && `, censored in up to ${format(100 * censored)}% of an arm`)),
    sweep.arms.map((arm, place) => place !== sweep.baseline && row(arm, outcome.differences[place])),
    element("div", { class: "row axis", "aria-hidden": "true" }, element("span"),
      element("span", { class: "track" }, element("small", { style: `left: ${share(0)}%` }, "0"))));
}

function rankingTable(sweep, outcome, ranking) {
  const ifCensored = cell => outcome.censored.some(share => share > 0) ? [cell] : [];
  const headings = [
    "Arm", "Standing", `#${capitalise(ranking.statistic)}`, `#95% interval of ${ranking.statistic}`,
    ...ifCensored("#Censored"), "#Difference from best",
    "#Interval, all pairs", "#Chance best",
  ];
  return table("Ranking", headings, ranking.arms.map(({ arm, standing, fromBest, value, chanceBest }) => [
    armLink(sweep.arms[arm]),
    element("span", { class: `badge ${standing}` }, STANDINGS[standing].replace("mean", ranking.statistic)),
    format(value.mean),
    formatRange(value),
    ...ifCensored(`${format(100 * outcome.censored[arm])}%`),
    formatSigned(fromBest.mean),
    formatRange(fromBest, formatSigned),
    `${Math.round(100 * chanceBest)}%`,
  ]));
}

/**
 * @param {string} text
 * @returns {string}
 */
function capitalise(text) {
  return text[0].toUpperCase() + text.slice(1);
}

/**
 * @param {{name: string}[]} arms
 * @param {...{label: string, means: {mean: ?number, low: ?number, high: ?number}[]}} outcomes Across, and then up.
 * @returns {HTMLElement}
 */
function tradeOffPlot(arms, ...[across, up]) {
  const points = across.means.map((x, arm) =>
    [x.mean, up.means[arm].mean, x.low, x.high, up.means[arm].low, up.means[arm].high]);
  const series = { kind: "Intervals", label: "Arms", points, names: arms.map(arm => arm.name) };
  return plotOf({ title: "Means, with 95% intervals", across: across.label, up: up.label, series: [series] });
}

/**
 * @param {{label: string, gains: (?number)[]}} outcome
 * @returns {string}
 */
function describePairing({ label, gains }) {
  const known = gains.filter(gain => gain != null);
  const ends = [...new Set([Math.min(...known), Math.max(...known)].map(gain => format(Number(gain.toPrecision(2)))))];
  return known.length === 0 ? "" : `Without common random numbers, the differences in ${label} would need `
    + `${ends.join(" to ")} times as many iterations to be as precise.`;
}

function showSweep() {
  const sweep = JSON.parse(document.getElementById("data").textContent);
  const note = text => element("p", { class: "detail" }, text);

  // On going back, a browser would restore a selector with no change event. So the history keeps the choice.
  const asked = { by: sweep.by, best: sweep.best, ...history.state };
  const change = () => {
    history.replaceState({ by: by.value, best: best.value }, "");
    rank();
  };
  const choice = (id, options, chosen) => element("select", { id, autocomplete: "off", change },
    options.map(([value, text]) => element("option", { value, selected: value === chosen }, text)));
  const by = choice("by", sweep.outcomes.map(outcome => [outcome.name, outcome.label]), asked.by);
  const best = choice("best", [["least", "the least"], ["greatest", "the greatest"]], asked.best);
  const verdict = element("section", { class: "verdict", role: "status" });
  const [ranks, forests] = [element("div"), element("div", { class: "forests" })];

  const pairing = note("");
  const tradeOff = element("div", { class: "plots" });
  const against = element("select", { id: "against", autocomplete: "off", change: () => rank() },
    sweep.outcomes.map(outcome => element("option", {}, outcome.label)));
  against.selectedIndex = Math.max(0, sweep.outcomes.findIndex(outcome => outcome.name !== asked.by));
  const rankedBy = sweep.outcomes.find(outcome => outcome.name === sweep.by);

  function rank() {
    const outcome = sweep.outcomes[by.selectedIndex];
    const ranking = outcome[best.value];
    verdict.classList.toggle("clear", ranking.arms.slice(1).every(arm => arm.standing === "worse"));
    refill(verdict, element("p", { class: "answer" }, ranking.verdict.text), note(ranking.verdict.notes.join(" ")));
    refill(ranks, rankingTable(sweep, outcome, ranking));
    refill(pairing, describePairing(outcome));
    tradeOff.replaceChildren(tradeOffPlot(sweep.arms, outcome, sweep.outcomes[against.selectedIndex]));
    refill(forests, [outcome, ...sweep.outcomes.filter(each => each !== outcome)].map(each => forestPlot(sweep, each)));
  }

  document.querySelector("main").append(
    element("h1", {}, sweep.title),
    element("p", { class: "faint" },
      `${sweep.arms.length} arms · ${format(sweep.iterations)} iterations each · seed ${sweep.seed}`),
    verdict,
    section("Ranking",
      element("div", { class: "choices" },
        element("label", {}, "Rank by ", by), element("label", {}, "Best is ", best)),
      ranks),
    ...sweep.groups.map(({ name, ranking }) =>
      section(`Where ${name}`, element("p", {}, ranking.verdict.text), rankingTable(sweep, rankedBy, ranking))),
    section(
      "Trade-off", element("div", { class: "choices" }, element("label", {}, "Plot against ", against)), tradeOff),
    section(`Differences from the baseline, ${sweep.arms[sweep.baseline].name}`,
      note("The point is the mean difference between iterations of the same number, and the line is its own 95% "
        + "interval, not widened for the other arms. The point is filled where the interval leaves out 0."),
      pairing,
      forests),
    section("Each arm's report", table("Arms", ["Arm", "Changes"], sweep.arms.map(arm =>
      [armLink(arm), arm.changes.length > 0 ? arm.changes.map(change => element("code", {}, change)) : "None"]))));
  rank();
}
