// One iteration, played step by step with its zones.

// A row is a step, a place, an event's position in the legend, and the last step that the event lasts.
const HISTORY_ROW = 4;

class Replay {
  constructor(places, counts, data, iterations) {
    const { legend } = data;
    const { episode, states } = legend;

    // A state is known by its position in the legend from 1, and 0 is that of an untouched place.
    this.numberOf = name => 1 + states.findIndex(state => state.name === name);
    this.events = legend.events.map(({ state, then, from }) =>
      ({ state: this.numberOf(state), then: this.numberOf(then), from: from?.map(this.numberOf) }));
    Object.assign(this, { legend, stepName: capitalise(data.step) });
    this.rows = unpack(data.history, Int32Array);
    this.zones = data.zones.map(zone => ({ ...zone, canvas: element("canvas") }));
    this.states = new Uint8Array(places.count);
    const rowsOf = test => Array.from({ length: this.rows.length / HISTORY_ROW }, (_, row) => row * HISTORY_ROW)
      .filter(start => test(this.rows[start + 2]));
    this.foci = rowsOf(what => what === this.events.length);
    this.affected = [...new Set(rowsOf(what => what < this.events.length).map(start => this.rows[start + 1]))];

    this.map = new PointMap(places, `Map of one ${episode}`, legend, this.affected, this);
    this.slider = element("input",
      { type: "range", min: 1, max: data["last-step"], value: 1, autocomplete: "off", input: () => this.showStep() });
    const describe = place => [counts.nameOf(place), states[this.states[place] - 1]?.label ?? "Not affected so far"];
    this.player = element("button", { class: "primary", click: () => this.toggle() }, "Play");
    this.detail = element("p", { class: "detail" });
    const zoneKey = (zone, place) => swatch(`zone${Math.min(place, 1)}`, `${zone.name}, ${format(zone.km)} km`);
    const unit = data.step.toLowerCase();
    const title = iterations > 1
      ? `The largest ${episode}, iteration ${data.replayed}`
      : `The ${episode}, ${unit} by ${unit}`;
    this.root = section(title,
      element("div", { class: "title" }, this.player, this.map.buttons),
      element("div", { class: "legend" },
        states.map(state => swatch(state.colour, state.label)).reverse(), this.zones.map(zoneKey)),
      this.map.canvas,
      tooltipOfMap(this.map, describe).root,
      element("label", { class: "picker" }, this.stepName, this.slider),
      this.detail,
      data["cut-short"] && element("p", { class: "notice" }, "The replay stops after a million events. "
        + `The rest of the ${episode} is in ${data.file}.`));
    this.showStep();
  }

  toggle() {
    const isStarting = this.player.textContent === "Play";
    this.player.textContent = isStarting ? "Pause" : "Play";
    clearInterval(this.timer);
    if (isStarting) {
      this.slider.value = this.slider.value === this.slider.max ? this.slider.min : this.slider.value;
      this.showStep();
      this.timer = setInterval(() => {
        this.slider.stepUp();
        this.showStep();
        if (this.slider.value === this.slider.max || !this.root.isConnected) {
          this.toggle();
        }
      }, Math.min(200, Math.max(50, 15000 / this.slider.max)));
    }
  }

  // A step is shown as it ended.
  showStep() {
    this.step = Number(this.slider.value);
    this.affected.forEach(place => { this.states[place] = 0; });
    for (let start = 0; start < this.rows.length && this.rows[start] <= this.step; start += HISTORY_ROW) {
      const place = this.rows[start + 1];
      const event = this.events[this.rows[start + 2]];
      if (event && (event.from?.includes(this.states[place]) ?? true)) {
        this.states[place] = event.then > 0 && this.rows[start + 3] < this.step ? event.then : event.state;
      }
    }

    this.members = this.legend.states.map((_, state) => this.affected.filter(each => this.states[each] === state + 1));
    const add = (sum, name) => sum + (this.members[this.numberOf(name) - 1]?.length ?? 0);
    const caption = this.legend.caption.replace(/\{(.*?)\}/g, (_, names) => format(names.split("+").reduce(add, 0)));
    this.detail.textContent = `${this.stepName} ${this.step} of ${this.slider.max}. ${caption}`;
    this.map.refresh();
  }

  /**
   * @param {number} place
   * @returns {number} The number of its state, or 0 if nothing has happened to it.
   */
  depthOf(place) {
    return this.states[place];
  }

  mark(map) {
    this.members.forEach((members, state) => {
      const pixel = pixelOf(this.legend.states[state].colour);
      members.forEach(place => map.dot(place, pixel));
    });
  }

  // Zones only grow, so while the view stands still each step adds just its own circles.
  shade(map, context) {
    if (this.shaded?.ground !== map.ground || this.shaded.step > this.step) {
      this.shaded = { ground: map.ground, foci: 0 };
      this.zones.forEach(zone => {
        Object.assign(zone.canvas, { width: map.width, height: map.height });
        zone.cells = new Set();
      });
    }

    const first = this.shaded.foci;
    while (this.shaded.foci < this.foci.length && this.rows[this.foci[this.shaded.foci]] <= this.step) {
      this.shaded.foci++;
    }

    this.shaded.step = this.step;
    const added = this.foci.slice(first, this.shaded.foci).map(start => this.rows[start + 1]);
    this.zones.forEach((zone, place) => Replay.addCircles(map, zone, added, colour(`zone${Math.min(place, 1)}`)));
    this.zones.toReversed().forEach(zone => context.drawImage(zone.canvas, 0, 0));
  }

  static addCircles(map, zone, foci, fill) {
    const [context, radius] = [zone.canvas.getContext("2d"), zone.km * map.scale];

    // A circle next to one that is drawn would change too little to see.
    const cellSize = Math.max(2, radius / 4);
    context.fillStyle = fill;
    for (const place of foci) {
      const [across, down] = [map.across(place), map.down(place)];
      const cell = Math.floor(across / cellSize) * 65536 + Math.floor(down / cellSize);
      const isInView = across > -radius && across < map.width + radius && down > -radius && down < map.height + radius;
      if (isInView && !zone.cells.has(cell)) {
        zone.cells.add(cell);
        context.beginPath();
        context.arc(across, down, radius, 0, 2 * Math.PI);
        context.fill();
      }
    }
  }
}
