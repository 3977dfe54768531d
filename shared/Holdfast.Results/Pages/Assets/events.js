// The table of what befell a run: deaths, rollbacks, moves and the like.

const MOST_EVENTS_LISTED = 200;

/**
 * @typedef {{kind: string, text: string, step?: number, "back-to"?: number}} Mark
 * @typedef {{ms: number, rollbacks: number}} Recovery
 * @typedef {{round: number, step: number, marks: Mark[], recovery?: Recovery}} Round A line of timeline.jsonl.
 */

class EventList {
  constructor() {
    /** @type {{round: Round, mark: Mark}[]} */
    this.events = [];

    /** @type {Map<Mark, Recovery>} A rollback's cost is known only once the run has caught up. */
    this.costs = new Map();
    this.root = element("div", { class: "events" });
  }

  /** @param {Round[]} rounds Those that follow the ones that it has. */
  add(rounds) {
    for (const round of rounds) {
      this.events.push(...round.marks.filter(mark => mark.kind !== "checkpoint").map(mark => ({ round, mark })));
      if (round.recovery) {
        this.costs.set(this.events.findLast(({ mark }) => mark.kind === "rollback")?.mark, round.recovery);
      }
    }

    const listed = this.events.slice(-MOST_EVENTS_LISTED).reverse();
    const rows = listed.map(({ round, mark }) =>
      [format(round.round), format(EventList.stepOf(round, mark)), mark.kind, this.describe(mark)]);
    const keys = listed.map((_, place) => this.events.length - place);
    refill(this.root, rows.length > 0 && table("Events", ["#Round", "#Step", "Event", "What happened"], rows, keys));
  }

  /**
   * @param {Mark} mark
   * @returns {string}
   */
  describe(mark) {
    if (mark.step == null || mark["back-to"] == null) {
      return mark.text;
    }

    const steps = `${mark.text} The run went from step ${format(mark.step)} back to step ${format(mark["back-to"])}.`;
    const cost = this.costs.get(mark);
    const subject = cost?.rollbacks > 1 ? `The last ${cost.rollbacks} rollbacks together` : "That";
    return cost ? `${steps} ${subject} cost ${formatSeconds(cost.ms / 1000)}.` : steps;
  }

  /**
   * A death or a rollback is written with the next round, whose step is not its own. Version 0.1.0 kept no other.
   * @param {Round} round
   * @param {Mark} mark
   * @returns {?number}
   */
  static stepOf(round, mark) {
    return mark.step ?? (["death", "rollback"].includes(mark.kind) ? null : round.step);
  }
}
