// The page that starts a run.

/** @returns {string} A random UUID. The browser's own function is missing from a page served by plain HTTP. */
function newRunId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const digits = Array.from(bytes, byte => byte.toString(16).padStart(2, "0")).join("");
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, (_, a, b, c, d) => `${a}-${b}-4${c}-8${d}-`);
}

// Sends the form. The gateway makes one run for an id, so an id is kept until it is known what became of it.
class Submitter {
  constructor() {
    /** @type {?{id: string, entries: Entries}} A submission that may or may not have made a run. */
    this.unanswered = null;
  }

  /**
   * @param {Entries} entries
   * @returns {Promise<string>} The run's id.
   */
  async send(entries) {
    if (this.unanswered && !areSameEntries(this.unanswered.entries, entries)) {
      await this.settleEarlier();
    }

    const { id } = this.unanswered ??= { id: newRunId(), entries };
    const form = new FormData();
    entries.files.forEach(({ part, name, bytes }) => form.append(part, new Blob([bytes]), name));
    entries.changes.forEach(change => form.append("set", change));
    if (entries.sweep) {
      form.append("sweep", entries.sweep);
    }
    const query = new URLSearchParams({ id, validate: true, ...(entries.workers && { workers: entries.workers }) });
    try {
      await api.json(`runs?${query}`, "POST", form);
      this.unanswered = null;
      return id;
    } catch (error) {
      // 409 means that an earlier try is still arriving, and a 5xx may be a proxy's.
      if (error.status >= 400 && error.status < 500 && error.status !== 409) {
        this.unanswered = null;
      }
      throw error;
    }
  }

  /**
   * The old id would bring back a run of the old entries, and a new one might make a second run unseen.
   * @returns {Promise<void>}
   */
  async settleEarlier() {
    const { id } = this.unanswered;
    const earlier = await api.call(`runs/${id}`).catch(error => (error.status === 404 ? null : Promise.reject(error)));
    this.unanswered = null;
    if (earlier) {
      const text = "The last Start did make a run, from the entries as they were then. Press Start again for another.";
      const link = element("a", { href: `#/runs/${id}` }, `See run ${id.slice(0, 8)}`);
      throw Object.assign(new Error(text), { link });
    }
  }
}

function submitPage() {
  const submitter = new Submitter();
  const input = (name, more) => element("input", { name, autocomplete: "off", ...more });
  const file = (name, more) => input(name, { type: "file", ...more });
  const asInScenario = "The scenario's own if empty.";
  const page = formPage("New run", [
    field("Scenario", "A .yaml scenario, an ADSM .db or a NAADSM .xml.", file("scenario", { required: true })),
    field("Files that it names", "Such as population.csv.", file("file", { multiple: true })),
    field("Population", "In place of the scenario's own. A NAADSM .xml needs one.", file("population")),
    field("Name", "What the list of runs calls it.", input("name")),
    element("div", { class: "pair" },
      field("Iterations", asInScenario, input("iterations", { inputmode: "numeric" })),
      field("Seed", asInScenario, input("seed", { inputmode: "numeric" }))),
    field("Changes", "KEY=VALUE on each line, such as parameters.days=90, or study.design=points.csv for a study.",
      element("textarea", { name: "set", rows: 3 })),
    field("Vary", "For a sweep: KEY=V1,V2 on each line, such as parameters.days=90,180. Each combination is an arm.",
      element("textarea", { name: "vary", rows: 2 })),
    field("Rank by", "The outcome whose least mean is best in a sweep. One is chosen if empty.", input("by")),
    field("Most workers", "All of them if empty.", input("workers", { type: "number", min: 1 })),
  ], "Start", async inputs => {
    const filled = Object.keys(KEY_FIELDS).filter(key => inputs[key].value.trim() !== "");
    const id = await submitter.send(await readEntries(inputs)).catch(error => {
      throw Object.assign(error, { message: inFormsWords(error.message, filled) });
    });

    // The user may have gone to another page meanwhile.
    if (page.root.isConnected) {
      location.hash = `#/runs/${id}`;
    }
  }, element("button", { type: "reset" }, "Clear"));
  return page;
}
