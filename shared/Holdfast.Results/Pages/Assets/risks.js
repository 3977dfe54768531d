// The map of how often each of the legend's events happened to each place, and the places most at risk.

// The upper ends of the classes, in per cent of the iterations.
const RISK_CLASSES = [2, 5, 20, 50, 100];
const MOST_PLACES_LISTED = 20;
const MOST_HIDDEN_PLACES_NAMED = 5;

class RiskMap {
  /**
   * @param {Places} places
   * @param {RiskCounts} counts
   * @param {number} iterations
   * @param {number} risk The position, among the legend's events, of the one that it opens with.
   */
  constructor(places, counts, iterations, risk) {
    Object.assign(this, { counts, iterations });
    const noun = counts.legend.place;
    this.advice = `Drag to move the map, and click a ${noun} for its figures. They are all in risk.csv.`;
    this.map = new PointMap(places, `Map of the risk to each ${noun}`, counts.legend, counts.affected, this);
    onMapClick(this.map, found => this.pick(found));
    this.choice = element("select", { autocomplete: "off", change: () => this.choose() },
      counts.risks.map(name => element("option", {}, name)));
    this.choice.selectedIndex = risk;
    this.detail = element("p", { class: "detail", role: "status" }, this.advice);
    this.list = element("div", { class: "places" });
    const classes = RISK_CLASSES.map((most, place) =>
      swatch(`risk${place}`, place === 0 ? `Up to ${most}%` : `${RISK_CLASSES[place - 1]} to ${most}%`));
    this.root = section(counts.legend.events[risk].mapTitle ?? `Risk to each ${noun}`,
      element("div", { class: "title" },
        element("label", {}, this.choice, ` in ${iterations > 1 ? `${format(iterations)} iterations` : "this run"}`),
        this.map.buttons),
      element("div", { class: "legend" }, swatch("place", "Never"),
        iterations > 1 ? classes : swatch("risk4", "Yes")),
      this.map.canvas,
      tooltipOfMap(this.map, place => [counts.nameOf(place), ...this.figuresOf(place)]).root,
      this.detail,
      this.list);
    this.choose();
  }

  choose() {
    this.risk = this.choice.selectedIndex;
    const atRisk = this.counts.affected.filter(place => this.depthOf(place) > 0);
    this.classes = RISK_CLASSES.map(() => []);
    atRisk.forEach(place => this.classes[this.depthOf(place) - 1].push(place));
    refill(this.list, atRisk.length > 0 && this.listMostAtRisk(atRisk));
    this.map.refresh();
  }

  /**
   * @param {number} place
   * @returns {number} Its class from 1, or 0 if the chosen risk never came about there.
   */
  depthOf(place) {
    const share = 100 * this.counts.countOf(place, this.risk) / this.iterations;
    return share > 0 ? 1 + RISK_CLASSES.findIndex(most => share <= most) : 0;
  }

  // The greatest risks come last, so that they show where places overlap.
  mark(map) {
    this.classes.forEach((members, place) => {
      const pixel = pixelOf(`risk${place}`);
      members.forEach(member => map.dot(member, pixel));
    });
  }

  /** @param {number[]} places The first is ringed and described. The others lie under it. */
  pick(places) {
    const [place = null, ...hidden] = places;
    const link = other => this.linkTo(other, [other, ...places.filter(each => each !== other)]);
    const unnamed = hidden.length - MOST_HIDDEN_PLACES_NAMED;
    this.map.ring(place);
    refill(this.detail, place === null ? this.advice : [
      element("strong", {}, this.counts.nameOf(place)), this.labelOf(place),
      `: ${this.figuresOf(place).join(", ")} of the iterations.`,
      hidden.length > 0 && " Also at this point:",
      hidden.slice(0, MOST_HIDDEN_PLACES_NAMED).map(other => [" ", link(other)]),
      unnamed > 0 && ` and ${format(unnamed)} more. Zoom in to part them.`,
    ]);
  }

  /**
   * @param {number[]} atRisk
   * @returns {HTMLElement[]}
   */
  listMostAtRisk(atRisk) {
    const { counts, risk } = this;
    const [singular, plural] = [capitalise(counts.legend.place), capitalise(counts.legend.places)];
    const byRisk = (one, other) => counts.countOf(other, risk) - counts.countOf(one, risk) || one - other;
    const worst = places => places.sort(byRisk).slice(0, MOST_PLACES_LISTED);

    // Places where it always starts must not crowd out those that it spreads to.
    const isSource = place => counts.startsOf(place) === this.iterations;
    const listed = [...worst(atRisk.filter(isSource)), ...worst(atRisk.filter(place => !isSource(place)))].sort(byRisk);
    const sharesOf = place => counts.risks.map((_, each) => this.shareOf(place, each));
    const rows = listed.map(place => [[this.linkTo(place, [place]), this.labelOf(place)], ...sharesOf(place)]);
    return [
      element("h3", {}, `${plural} most often ${counts.risks[risk].toLowerCase()}`, " ",
        element("small", {}, `${listed.length} of the ${format(atRisk.length)} that ever were`)),
      table(`${plural} most at risk`, [singular, ...counts.risks.map(name => `#${name}`)], rows, listed),
    ];
  }

  /**
   * @param {number} place
   * @param {number[]} picked What a click on it picks.
   * @returns {HTMLElement}
   */
  linkTo(place, picked) {
    const click = () => {
      this.pick(picked);
      this.map.canvas.scrollIntoView({ block: "nearest" });
    };
    return element("button", { class: "link", click }, this.counts.ids[place] ?? this.counts.nameOf(place));
  }

  /**
   * @param {number} place
   * @returns {(string | HTMLElement)[]} Nothing unless the first event happened to it before the first step.
   */
  labelOf(place) {
    const starts = this.counts.startsOf(place);
    const when = starts === this.iterations ? "" : ` in ${format(100 * starts / this.iterations)}%`;
    const text = `started ${this.counts.legend.events[0].name}${when}`;
    return starts === 0 ? [] : [" ", element("span", { class: "badge" }, text)];
  }

  /**
   * @param {number} place
   * @returns {string[]}
   */
  figuresOf(place) {
    return this.counts.risks.map((name, risk) => `${name.toLowerCase()} in ${this.shareOf(place, risk)}`);
  }

  /**
   * @param {number} place
   * @param {number} risk
   * @returns {string}
   */
  shareOf(place, risk) {
    return `${format(100 * this.counts.countOf(place, risk) / this.iterations)}%`;
  }
}
