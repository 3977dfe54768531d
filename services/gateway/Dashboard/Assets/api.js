// Calls the gateway. The token lasts as long as the tab, and travels only in a header.

class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const api = {
  get token() {
    return sessionStorage.getItem("token");
  },

  set token(token) {
    if (token) {
      sessionStorage.setItem("token", token);
    } else {
      sessionStorage.removeItem("token");
    }
  },

  async call(path, method = "GET", body = undefined) {
    const headers = { Authorization: `Bearer ${this.token.replace(/[^!-~]/g, "?")}` };
    const response = await fetch(`api/v1/${path}`, { method, body, headers }).catch(() => {
      throw new Refusal(0, "Holdfast cannot be reached. This page will keep trying.");
    });
    if (!response.ok) {
      const problem = await response.json().catch(() => ({}));
      throw new Refusal(response.status, problem.detail ?? `The answer was ${response.status}.`);
    }
    return response;
  },

  async json(path, method, body) {
    return (await this.call(path, method, body)).json();
  },

  async download(path, name) {
    const address = URL.createObjectURL(await (await this.call(path)).blob());
    element("a", { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
  },
};

// A button that is disabled while it acts, and shows why if it fails.
function action(label, act, outlet, isPrimary = false) {
  const button = element("button", { type: "button", class: isPrimary && "primary" }, label);
  button.addEventListener("click", () => attempt(button, act, outlet));
  return button;
}

async function attempt(button, act, outlet) {
  button.disabled = true;
  refill(outlet);
  try {
    await act();
  } catch (error) {
    refill(outlet, element("p", { class: "notice bad", role: "alert" }, error.message));
  } finally {
    button.disabled = false;
  }
}
