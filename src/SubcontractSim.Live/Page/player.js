import { byId, setText } from "./dom.js";
import { showSections } from "./results.js";
import { fetchStep, isSameRun } from "./server.js";

// A play lasts about this long, unless its steps would then be too quick to follow or tediously slow.
const PLAY_MS = 25_000;
const SHORTEST_STEP_MS = 200;
const LONGEST_STEP_MS = 1_500;

const INVITATION = "This is the result. Play or step to see how it came about.";

/** Goes through the steps of the snapshot on screen. The position after the last step is the whole result. */
export class Player {
  #onFailure;
  #snapshot = null;
  #request = null;
  #position = 0;
  #isPlaying = false;
  #timer = null;
  #work = new AbortController();

  constructor(onFailure) {
    this.#onFailure = onFailure;
    byId("play").addEventListener("click", () => this.#togglePlay());
    byId("step").addEventListener("click", () => this.#seek(this.#nextPosition));
    byId("step-back").addEventListener("click", () => this.#seek(Math.max(this.#position - 1, 0)));
    byId("finish").addEventListener("click", () => this.#seek(this.#end));
    byId("position").addEventListener("input", (event) => this.#seek(event.target.valueAsNumber));
  }

  /** Shows a new snapshot's whole result. If the same run is only redrawn at another width, the step is kept. */
  load(snapshot, request) {
    const isResized = request.width !== this.#request?.width && isSameRun(request, this.#request);
    this.#snapshot = snapshot;
    this.#request = request;
    byId("position").max = snapshot.steps;
    this.#seek(isResized ? Math.min(this.#position, this.#end) : this.#end);
  }

  pause() {
    clearTimeout(this.#timer);
    this.#work.abort();
    this.#isPlaying = false;
    setText(byId("play"), "Play");
  }

  get #end() {
    return this.#snapshot?.steps ?? 0;
  }

  get #nextPosition() {
    return this.#position === this.#end ? 0 : this.#position + 1;
  }

  #togglePlay() {
    if (this.#isPlaying) {
      this.pause();
      return;
    }

    this.#isPlaying = true;
    setText(byId("play"), "Pause");
    this.#goTo(this.#nextPosition);
  }

  #seek(position) {
    this.pause();
    this.#goTo(position);
  }

  async #goTo(position) {
    if (this.#snapshot === null) {
      this.pause();
      return;
    }

    this.#position = position;
    byId("position").value = position;
    if (position === this.#end) {
      this.pause();
      this.#show("end", INVITATION, null, []);
      return;
    }

    this.#work.abort();
    this.#work = new AbortController();
    try {
      this.#receive(await fetchStep(this.#request, position, this.#work.signal));
    } catch (error) {
      this.#onFailure(error);
    }
  }

  #receive(message) {
    if (message.kind === "errors") {
      this.#seek(this.#end);
      setText(byId("step-text"), message.errors.map((error) => error.message).join(" "));
      return;
    }

    this.#show(message.step, message.text, message.reason, message.sections);
    if (this.#isPlaying) {
      const evenPace = PLAY_MS / this.#end;
      const delay = Math.min(Math.max(evenPace, SHORTEST_STEP_MS), LONGEST_STEP_MS);
      this.#timer = setTimeout(() => this.#goTo(this.#nextPosition), delay);
    }
  }

  #show(step, text, reason, replacements) {
    const sections = new Map(this.#snapshot.sections.map((section) => [section.id, section]));
    for (const section of replacements) {
      sections.set(section.id, section);
    }

    showSections([...sections.values()]);
    setText(byId("step-text"), text);
    setText(byId("step-reason"), reason ?? "");
    byId("player").dataset.step = step;
  }
}
