const PATIENCE_MS = 200;

/**
 * Gives a request a moment to answer before a newer one cancels it. A dragged slider changes at every frame, so
 * without this no snapshot would arrive until it stopped.
 */
export class Pacer {
  #send;
  #timer = null;
  #hasQueued = false;

  constructor(send) {
    this.#send = send;
  }

  get hasQueued() {
    return this.#hasQueued;
  }

  request() {
    if (this.#timer !== null) {
      this.#hasQueued = true;
      return;
    }

    this.#timer = setTimeout(() => this.release(), PATIENCE_MS);
    this.#send();
  }

  /** Ends the wait, and sends the queued request if there is one. */
  release() {
    clearTimeout(this.#timer);
    this.#timer = null;
    if (this.#hasQueued) {
      this.#hasQueued = false;
      this.request();
    }
  }
}
