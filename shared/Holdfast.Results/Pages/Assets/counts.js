// Each place's id, and how often each of the legend's events happened to it.

function capitalise(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

class RiskCounts {
  /**
   * @param {{legend: object, risks: string, starts: string, ids: string[], "other-ids": string[]}} data The map.
   * @param {number} count Of all the places.
   */
  constructor(data, count) {
    this.legend = data.legend;
    this.risks = data.legend.events.map(event => capitalise(event.name));

    // A row is a place, and then its counts.
    this.width = 1 + this.risks.length;
    this.rows = unpack(data.risks, Int32Array);
    this.starts = unpack(data.starts, Int32Array);

    /** @type {number[]} The places that anything happened to. Only they have a row. */
    this.affected = data.ids.map((_, row) => this.rows[row * this.width]);
    this.rowOf = new Int32Array(count).fill(-1);
    this.affected.forEach((place, row) => { this.rowOf[place] = row; });

    let others = 0;

    /** @type {(string | undefined)[]} A very large population has none for the other places. */
    this.ids = Array.from(this.rowOf, row => (row < 0 ? data["other-ids"][others++] : data.ids[row]));
  }

  /**
   * @param {number} place
   * @returns {string}
   */
  nameOf(place) {
    return `${capitalise(this.legend.place)} ${this.ids[place] ?? `with Index ${place + 1} in risk.csv`}`;
  }

  /**
   * @param {number} place
   * @param {number} risk Its position among the legend's events.
   * @returns {number} In how many iterations it came about.
   */
  countOf(place, risk) {
    return this.rowOf[place] < 0 ? 0 : this.rows[this.rowOf[place] * this.width + 1 + risk];
  }

  /**
   * @param {number} place
   * @returns {number} In how many iterations the first event happened to it before the first step.
   */
  startsOf(place) {
    return this.starts[this.rowOf[place]] ?? 0;
  }
}
