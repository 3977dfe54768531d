// The map of how often each farm was infected, detected, destroyed or vaccinated.
const RISKS = ["Infected", "Detected", "Destroyed", "Vaccinated"];
const RISK_ROW = 1 + RISKS.length;

// The upper ends of the classes, in per cent of the iterations.
const RISK_CLASSES = [2, 5, 20, 50, 100];

class RiskMap {
  constructor(places, data, iterations) {
    // A row is a farm's place, and then its counts.
    Object.assign(this, { rows: unpack(data.risks, Int32Array), ids: data.ids, iterations });
    const affected = this.ids.map((_, row) => this.rows[row * RISK_ROW]);
    this.map = new PointMap(places, "Map of the risk to each farm. Arrow keys move it.", affected, this);
    this.map.canvas.addEventListener("click", event => this.describe(event.offsetX, event.offsetY));
    this.choice = element("select", { change: () => this.choose() }, RISKS.map(name => element("option", {}, name)));
    this.detail = element("p", { class: "detail", role: "status" },
      "Drag to move the map, and click a farm for its figures. They are all in risk.csv.");
    const classes = RISK_CLASSES.map((most, place) =>
      swatch(`risk${place}`, place === 0 ? `Up to ${most}%` : `${RISK_CLASSES[place - 1]} to ${most}%`));
    this.root = section("Risk to each farm",
      element("div", { class: "title" },
        element("label", {}, this.choice, ` in ${iterations > 1 ? `${spell(iterations)} iterations` : "this run"}`),
        this.map.buttons),
      element("div", { class: "legend" }, swatch("farm", "Never"), iterations > 1 ? classes : swatch("risk4", "Yes")),
      this.map.canvas,
      this.detail);
    this.choose();
  }

  choose() {
    this.classes = RISK_CLASSES.map(() => []);
    for (let start = 0; start < this.rows.length; start += RISK_ROW) {
      const share = 100 * this.rows[start + 1 + this.choice.selectedIndex] / this.iterations;
      if (share > 0) {
        this.classes[RISK_CLASSES.findIndex(most => share <= most)].push(this.rows[start]);
      }
    }

    this.map.refresh();
  }

  // The greatest risks come last, so that they show where farms overlap.
  mark(map) {
    this.classes.forEach((members, place) => {
      const pixel = pixelOf(`risk${place}`);
      members.forEach(member => map.dot(member, pixel));
    });
  }

  describe(across, down) {
    let [nearest, least] = [null, 12];
    for (let row = 0; row < this.ids.length; row++) {
      const place = this.rows[row * RISK_ROW];
      const distance = Math.hypot(this.map.across(place) - across, this.map.down(place) - down);
      [nearest, least] = distance < least ? [row, distance] : [nearest, least];
    }

    if (nearest !== null) {
      const share = risk => spell(100 * this.rows[nearest * RISK_ROW + 1 + risk] / this.iterations);
      const figures = RISKS.map((name, risk) => `${name.toLowerCase()} in ${share(risk)}%`);
      this.detail.textContent = `Farm ${this.ids[nearest]}: ${figures.join(", ")} of the iterations.`;
    }
  }
}
