// The socket to the rack: requests, pushes, and noticing that it has gone.

const ASK_AFTER_MS = 1000;
const SILENT_CHECKS = 4;
const MOST_AT_ONCE = 12;

/** The rack said no, or was not there to ask. The message is for the user. */
export class Refusal extends Error {}

export class Link {
  #socket = null;
  #waiting = new Map();
  #unsent = [];
  #lastId = 0;
  #silence = 0;
  token = null;
  onpush = () => {};

  constructor(onopen, onlost) {
    this.onopen = onopen;
    this.onlost = onlost;
    this.#connect();
    setInterval(() => this.#check(), ASK_AFTER_MS);
  }

  get isOpen() {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  ask(verb, details = {}) {
    return new Promise((resolve, reject) => {
      if (!this.isOpen) throw new Refusal("");
      this.#waiting.set(++this.#lastId, { resolve, reject });
      this.#unsent.push(JSON.stringify({ id: this.#lastId, do: verb, ...details }));
      this.#send();
    });
  }

  #send() {
    while (this.#unsent.length && this.#waiting.size - this.#unsent.length < MOST_AT_ONCE) this.#socket.send(this.#unsent.shift());
  }

  hello() {
    return this.ask("hello", { token: this.token });
  }

  #connect() {
    this.#silence = 0;
    this.#socket = new WebSocket(`${location.origin.replace("http", "ws")}/ws`);
    this.#socket.onopen = () => this.onopen();
    this.#socket.onclose = () => this.#drop();
    this.#socket.onmessage = (event) => this.#receive(JSON.parse(event.data));
  }

  #receive(message) {
    this.#silence = 0;
    const request = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    this.#send();
    if (!request) this.onpush(message);
    else if ("error" in message) request.reject(new Refusal(message.error));
    else request.resolve(message.result);
  }

  // A pulled cable closes no socket, so silence counts as loss too.
  #check() {
    if (!this.#socket) return this.#connect();
    if (++this.#silence > SILENT_CHECKS) this.#drop();
    else if (this.#silence > 1 && this.isOpen) this.hello().catch(() => {});
  }

  #drop() {
    this.#socket.onopen = this.#socket.onclose = this.#socket.onmessage = null;
    this.#socket.close();
    this.#socket = null;
    for (const { reject } of this.#waiting.values()) reject(new Refusal(""));
    this.#waiting.clear();
    this.#unsent = [];
    this.onlost();
  }
}

export async function fetched(path, token = null) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(path, { headers }).catch(() => { throw new Refusal(""); });
  if (!response.ok) throw new Refusal(await response.text());
  return response;
}
