// Turns the entries of the form for a new run into a submission, and errors back into the form's words.

// The keys that have a field of their own, which has the same name.
const KEY_FIELDS = { name: "Name", iterations: "Iterations", seed: "Seed" };

/**
 * @typedef {{part: string, name: string, bytes: Uint8Array}} ChosenFile
 * @typedef {{files: ChosenFile[], changes: string[], workers: string, sweep: ?string}} Entries
 */

/**
 * @param {HTMLFormControlsCollection} inputs
 * @returns {Promise<Entries>}
 */
async function readEntries(inputs) {
  const changes = readChanges(inputs);
  const files = [];
  for (const part of ["scenario", "file", "population"]) {
    for (let place = 0; place < inputs[part].files.length; place++) {
      files.push({ part, name: inputs[part].files[place].name, bytes: await readFileAsItIs(inputs[part], place) });
    }
  }
  return { files, changes, workers: inputs.workers.value, sweep: readSweep(inputs) };
}

/**
 * @param {HTMLFormControlsCollection} inputs
 * @returns {?string} The JSON of a sweep, or null for a plain run.
 */
function readSweep(inputs) {
  const vary = inputs.vary.value.split("\n").map(line => line.trim()).filter(line => line !== "");
  const [name, by] = [inputs.name.value.trim() || null, inputs.by.value.trim() || null];
  if (vary.length === 0 && by) {
    throw new Error("Rank by: only a sweep has arms to rank. Fill in Vary, or leave this empty.");
  }
  return vary.length === 0 ? null : JSON.stringify({ name, vary, by });
}

/**
 * The user may have corrected a file since choosing it. Firefox would then upload it at its old length, but reads it
 * whole. Chromium refuses to read it, but will put it in a form if it comes from a new copy of the input.
 * @param {HTMLInputElement} input
 * @param {number} place
 * @returns {Promise<Uint8Array>}
 */
async function readFileAsItIs(input, place) {
  const copy = () => input.cloneNode().files[place];
  const readThroughForm = async () => {
    const form = new FormData();
    form.append("file", copy(), "file");
    return (await new Response(form).formData()).get("file").arrayBuffer();
  };
  try {
    return new Uint8Array(await copy().arrayBuffer().catch(error =>
      (error.name === "NotFoundError" ? Promise.reject(error) : readThroughForm())));
  } catch {
    throw new Error(`${input.files[place].name} cannot be read. It may have been moved. Choose it again.`);
  }
}

/**
 * @param {HTMLFormControlsCollection} inputs
 * @returns {string[]} Each is KEY=VALUE, with the value in YAML.
 */
function readChanges(inputs) {
  const filled = Object.keys(KEY_FIELDS).filter(key => inputs[key].value.trim() !== "");
  const changes = filled.map(key => `${key}=${JSON.stringify(inputs[key].value.trim())}`);
  inputs.set.value.split("\n").forEach((line, place) => {
    const [key, value] = line.split(/=(.*)/s, 2).map(part => part.trim());
    if (key !== "" && value === undefined) {
      throw new Error(`Changes, line ${place + 1}: '${key}' has no '='. Write KEY=VALUE.`);
    } else if (filled.includes(key)) {
      throw new Error(`Changes, line ${place + 1}: ${key} is also given under ${KEY_FIELDS[key]}. Keep one.`);
    } else if (value !== undefined) {
      changes.push(`${key}=${value}`);
    }
  });
  return changes;
}

/**
 * @param {Entries} one
 * @param {Entries} other
 * @returns {boolean}
 */
function areSameEntries(one, other) {
  const outlineOf = ({ files, changes, workers, sweep }) =>
    JSON.stringify([files.map(file => [file.part, file.name, file.bytes.length]), changes, workers, sweep]);
  return outlineOf(one) === outlineOf(other)
    && one.files.every((file, place) => file.bytes.every((byte, at) => byte === other.files[place].bytes[at]));
}

/**
 * Workers word their messages for the command line.
 * @param {string} message
 * @param {string[]} filled The keys that were given in their own fields.
 * @returns {string}
 */
function inFormsWords(message, filled = []) {
  return message
    .replace(/^--set, (\w+):/gm, (place, key) => (filled.includes(key) ? `${KEY_FIELDS[key]}:` : place))
    .replace(/^--set\b/gm, "Changes")
    .replace(/^--vary\b/gm, "Vary")
    .replace(/^--by\b/gm, "Rank by")
    .replace(/^--population\b/gm, "Population")
    .replace(/ --set (\S+=\S*[^\s.,])/g, " $1 under Changes")
    .replace(/ with --(set|population)\b/g, (_, option) => ` under ${option === "set" ? "Changes" : "Population"}`)
    .replace(/ --first-iteration\b/g, " first-iteration under Changes")
    .replace(/ --(iterations|seed|workers)\b/g, (_, key) => ` ${KEY_FIELDS[key] ?? "Most workers"}`);
}
