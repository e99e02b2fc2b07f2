import { byId, setText } from "./dom.js";

const TICK_MS = 1_000;

let timer = null;

/** Counts the seconds of a request that is slow to answer. A quick one shows nothing. */
export function startWorking() {
  clearInterval(timer);
  const start = performance.now();
  timer = setInterval(() => {
    const seconds = Math.round((performance.now() - start) / 1_000);
    setText(byId("working-text"), `Playing the market: ${seconds} s so far.`);
    byId("working").hidden = false;
  }, TICK_MS);
}

export function stopWorking() {
  clearInterval(timer);
  byId("working").hidden = true;
}
