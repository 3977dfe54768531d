// Calls the gateway. The token lasts as long as the tab, and travels only in a header.

// The status of a request that may or may not have arrived.
const NO_ANSWER = 0;

// Longer than the gateway waits for a coordinator.
const TIMEOUT_MILLISECONDS = 30000;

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

  /**
   * @template T
   * @param {string} path
   * @param {RequestInit} request
   * @param {(response: Response) => Promise<T>} read
   * @returns {Promise<T>}
   */
  async exchange(path, request, read) {
    const headers = { Authorization: `Bearer ${this.token.replace(/[^!-~]/g, "?")}` };
    const unreachable = () => {
      throw new Refusal(NO_ANSWER, "Holdfast cannot be reached.");
    };
    const response = await fetch(`api/v1/${path}`, { ...request, headers }).catch(unreachable);
    if (!response.ok) {
      const problem = await response.json().catch(() => ({}));
      throw new Refusal(response.status, problem.detail ?? `The answer was ${response.status}.`);
    }
    return read(response).catch(unreachable);
  },

  /**
   * For a request that is answered at once. Without a limit, a dead connection would leave the page stale in silence.
   * @param {string} path
   * @param {string} method
   * @returns {Promise<*>} The JSON of the answer, if it has any.
   */
  async call(path, method = "GET") {
    const request = { method, signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS) };
    const text = await this.exchange(path, request, response => response.text());
    return text === "" ? null : JSON.parse(text);
  },

  // For a request that may take minutes.
  json(path, method = "GET", body = undefined) {
    return this.exchange(path, { method, body }, response => response.json());
  },

  async download(path, name) {
    const address = URL.createObjectURL(await this.exchange(path, {}, response => response.blob()));
    element("a", { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
  },
};
