// Workers against rounds. It is a canvas, and rounds that share a pixel are summed, so its cost does not show.

const MARKS = { checkpoint: "▪", move: "◆", backup: "▲", repair: "✚", rollback: "◀", vote: "●", death: "✕" };
const LABEL_WIDTH = 92;
const MARK_ROW = 18;

class Timeline {
  constructor() {
    this.rounds = [];
    this.rows = new Map();
    this.events = new EventList();
    this.canvas = element("canvas", { role: "img", "aria-label": "Work and waiting of each worker in each round" });
    this.canvas.addEventListener("click", click => this.pick(this.placeAt(click.offsetX)));
    this.span = element("select", { autocomplete: "off", change: () => this.draw() },
      [["All rounds", 0], ["Latest 1,000", 1000], ["Latest 100", 100]]
        .map(([text, value]) => element("option", { value }, text)));
    this.slider = element("input",
      { type: "range", min: 0, max: 0, autocomplete: "off", input: () => this.pick(+this.slider.value) });
    this.detail = element("p", { class: "detail" });
    const keys = [["work", "■"], ["waiting", "■"], ...Object.entries(MARKS)]
      .map(([kind, sign]) => element("span", {}, element("i", { class: kind, "aria-hidden": "true" }, sign), kind));
    this.root = element("div", {},
      element("div", { class: "legend" }, keys, element("label", {}, "Show ", this.span)),
      this.canvas,
      new Tooltip().follow(this.canvas, (across, down) => this.describeAt(across, down)).root,
      element("label", { class: "picker" }, "Round", this.slider),
      this.detail,
      this.events.root);
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.root);
  }

  add(lines) {
    for (const line of lines) {
      const work = [];
      for (const [worker, milliseconds] of Object.entries(line.work)) {
        work[this.rowOf(worker)] = milliseconds;
      }
      this.rounds.push({ ...line, work });
    }
    this.slider.max = Math.max(0, this.rounds.length - 1);
    this.events.add(lines);
    this.pick(this.picked);
  }

  rowOf(worker) {
    if (!this.rows.has(worker)) {
      this.rows.set(worker, this.rows.size);
    }
    return this.rows.get(worker);
  }

  get first() {
    return +this.span.value ? Math.max(0, this.rounds.length - this.span.value) : 0;
  }

  /** @returns {number} */
  get rowHeight() {
    return Math.max(12, Math.min(26, Math.floor(420 / Math.max(1, this.rows.size))));
  }

  placeAt(x) {
    const share = Math.max(0, (x - LABEL_WIDTH) / (this.canvas.clientWidth - LABEL_WIDTH));
    return Math.min(this.rounds.length - 1, this.first + Math.floor(share * (this.rounds.length - this.first)));
  }

  /**
   * @param {number} across
   * @param {number} down
   * @returns {string[]} The lines of a tooltip.
   */
  describeAt(across, down) {
    const round = this.rounds[this.placeAt(across)];
    const row = Math.floor((down - MARK_ROW) / this.rowHeight);
    const work = round?.work[row];
    return round === undefined ? [] : [
      `Round ${format(round.round)}: ${format(round.ms)} ms, to step ${format(round.step)}`,
      ...(work == null ? [] : [`${[...this.rows.keys()][row]} worked for ${format(work)} ms`]),
      ...round.marks.map(mark => this.events.describe(mark)),
    ];
  }

  // With nothing picked, it follows the latest round.
  pick(place) {
    this.picked = place;
    const round = this.rounds[place ?? this.rounds.length - 1];
    if (round) {
      this.slider.value = place ?? this.rounds.length - 1;
      const times = [...this.rows].map(([worker, row]) => [worker, round.work[row] ?? 0]);
      const [busiest, most] = times.reduce((best, each) => (each[1] > best[1] ? each : best), ["nobody", 0]);
      this.detail.textContent = [
        `Round ${format(round.round)} took ${format(round.ms)} ms and ended at step ${format(round.step)}`,
        `The busiest was ${busiest}, for ${format(most)} ms`,
        ...round.marks.map(mark => this.events.describe(mark).replace(/\.$/, "")),
      ].join(". ") + ".";
      this.slider.setAttribute("aria-valuetext", this.detail.textContent);
    }
    this.draw();
  }

  draw() {
    const width = this.root.clientWidth;
    const rowHeight = this.rowHeight;
    const height = MARK_ROW + this.rows.size * rowHeight;
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.textBaseline = "middle";
    pen.font = "11px system-ui";
    pen.fillStyle = colour("faint");
    for (const [worker, row] of this.rows) {
      const name = worker.length > 14 ? `…${worker.slice(-13)}` : worker;
      pen.fillText(name, 0, MARK_ROW + (row + 0.5) * rowHeight, LABEL_WIDTH - 6);
    }
    const shown = this.rounds.slice(this.first);
    if (shown.length > 0 && width > LABEL_WIDTH) {
      this.drawWork(pen, shown, width - LABEL_WIDTH, rowHeight);
      this.drawMarks(pen, shown, width - LABEL_WIDTH, rowHeight, height);
    }
  }

  drawWork(pen, shown, width, rowHeight) {
    const columns = Math.min(shown.length, Math.ceil(width / 4));
    const [work, waiting] = [[], []];
    for (let column = 0; column < columns; column++) {
      const bound = (place, whole) => Math.round(place * whole / columns);
      const [busy, present] = [new Float64Array(this.rows.size), new Float64Array(this.rows.size)];
      for (const round of shown.slice(bound(column, shown.length), bound(column + 1, shown.length))) {
        round.work.forEach((milliseconds, row) => {
          busy[row] += milliseconds;
          present[row] += round.ms;
        });
      }
      const x = LABEL_WIDTH + bound(column, width);
      const across = bound(column + 1, width) - bound(column, width) - (width / columns > 6 ? 1 : 0);
      present.forEach((whole, row) => {
        if (whole > 0) {
          const [top, room] = [MARK_ROW + row * rowHeight, rowHeight - 2];
          const filled = room * Math.min(1, busy[row] / whole);
          waiting.push([x, top, across, room - filled]);
          work.push([x, top + room - filled, across, filled]);
        }
      });
    }

    // Changing the pen's colour costs more than drawing with it.
    for (const [name, boxes] of Object.entries({ work, waiting })) {
      pen.fillStyle = colour(name);
      boxes.forEach(box => pen.fillRect(...box));
    }
  }

  drawMarks(pen, shown, width, rowHeight, height) {
    const xOf = place => LABEL_WIDTH + (place + 0.5) * width / shown.length;
    pen.textAlign = "center";
    pen.font = "bold 13px system-ui";
    pen.strokeStyle = colour("paper");
    pen.lineWidth = 3;

    // The graver kinds come last, so that they lie on top.
    for (const [kind, sign] of Object.entries(MARKS)) {
      const drawn = new Set();
      pen.fillStyle = colour(kind);
      shown.forEach((round, place) => round.marks.filter(mark => mark.kind === kind).forEach(mark => {
        const row = this.rows.get(mark.worker);
        const y = row == null ? MARK_ROW / 2 : MARK_ROW + (row + 0.5) * rowHeight;
        const spot = `${Math.round(xOf(place) / 4)} ${y}`;
        if (!drawn.has(spot)) {
          drawn.add(spot);
          pen.strokeText(sign, xOf(place), y);
          pen.fillText(sign, xOf(place), y);
        }
      }));
    }
    if (this.picked >= this.first) {
      pen.fillStyle = colour("ink");
      pen.fillRect(xOf(this.picked - this.first), MARK_ROW - 3, 1, height);
    }
  }
}
