// The pages that ask for something. A page is a root element and, if it changes, a refresh function.

function formPage(title, fields, label, send) {
  const outlet = element("div");
  const button = element("button", { class: "primary" }, label);
  const submit = event => {
    event.preventDefault();
    attempt(button, () => send(event.target.elements), outlet);
  };
  const form = element("form", { submit }, fields, outlet, button);
  return { title, root: element("div", {}, element("h1", { tabindex: -1 }, title), form) };
}

function field(label, hint, control) {
  return element("label", {}, label, control, element("small", {}, hint));
}

function signInPage(onSignedIn) {
  const token = element("input", { name: "token", type: "password", required: true, autocomplete: "off" });
  return formPage("Sign in", field("Token", "The cluster's HOLDFAST_TOKEN. It is forgotten with this tab.", token),
    "Sign in", async () => {
      api.token = token.value.trim();
      try {
        await api.call("about");
      } catch (error) {
        api.token = null;
        throw error.status === 401 ? new Error("That is not this cluster's token.") : error;
      }
      onSignedIn();
    });
}

function submitPage() {
  const file = (name, more) => element("input", { name, type: "file", ...more });
  return formPage("New run", [
    field("Scenario", "A .yaml scenario, an ADSM .db or a NAADSM .xml.", file("scenario", { required: true })),
    field("Files that it names", "Such as population.csv.", file("file", { multiple: true })),
    field("Population", "In place of the scenario's own. A NAADSM .xml needs one.", file("population")),
    field("Changes", "KEY=VALUE on each line, such as name=Baseline.", element("textarea", { name: "set", rows: 3 })),
    field("Most workers", "All of them if empty.", element("input", { name: "workers", type: "number", min: 1 })),
  ], "Start", async inputs => {
    const form = new FormData();
    for (const part of ["scenario", "file", "population"]) {
      [...inputs[part].files].forEach(chosen => form.append(part, chosen));
    }
    inputs.set.value.split("\n").map(line => line.trim()).filter(Boolean).forEach(line => form.append("set", line));
    const run = await api.json(inputs.workers.value ? `runs?workers=${inputs.workers.value}` : "runs", "POST", form);
    location.hash = `#/runs/${run.run}`;
  });
}
