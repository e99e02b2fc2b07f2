// The page's entry point: it sends each change to the server, and hands the answers to the views.
import { ControlPanel } from "./control-panel.js";
import { byId, setText } from "./dom.js";
import { Edits } from "./edits.js";
import { Pacer } from "./pacer.js";
import { Player } from "./player.js";
import { abandonMean, chartWidth, clearMean, showMean, showSummary } from "./results.js";
import { Disconnection, hasSameChanges, isCancellation, play, Refusal } from "./server.js";
import { Takeaway } from "./takeaway.js";
import { startWorking, stopWorking } from "./working.js";

/** A smaller change in the charts' width, in pixels, only scales them. */
const REDRAW_WIDTH_CHANGE = 40;

/** Edits of one control that follow each other this quickly, as in typing or dragging, make one new setting. */
const GESTURE_MS = 1_500;

const OFFLINE =
  "The server has stopped, so this result is old and ignores your changes since. " +
  "Run 'subsim live' again, and open the address that it prints.";

const panel = new ControlPanel(byId("controls"), edit);
const player = new Player(showFailure);
const takeaway = new Takeaway();
const pacer = new Pacer(send);

let edits = new Edits();
let replication = 1;
let shownRequest = null;
let previousChanges = null;
let lastEdit = null;
let requestedWidth = 0;
let work = new AbortController();

function edit(id, value) {
  const now = performance.now();
  if (lastEdit?.id !== id || now - lastEdit.time > GESTURE_MS) {
    previousChanges = shownRequest?.changes ?? null;
  }

  lastEdit = { id, time: now };
  edits.add(id, value);
  redraw();
}

function nextDraw() {
  replication += 1;
  redraw();
}

function reset() {
  // Cancel the request in progress, because its answer would bring the old edits back.
  work.abort();
  edits = new Edits();
  replication = 1;
  previousChanges = null;
  lastEdit = null;
  panel.forgetLastEdit();
  redraw();
}

function resize() {
  if (Math.abs(chartWidth() - requestedWidth) >= REDRAW_WIDTH_CHANGE) {
    redraw();
  }
}

function redraw() {
  player.pause();
  setState("busy");
  pacer.request();
}

async function send() {
  work.abort();
  work = new AbortController();
  startWorking();
  requestedWidth = chartWidth();
  const request = { changes: edits.toChanges(), previous: previousChanges, replication, width: requestedWidth };
  try {
    for await (const message of play(request, work.signal)) {
      receive(message, request);
    }
  } catch (error) {
    showFailure(error);
  }
}

function receive(message, request) {
  if (message.kind === "mean") {
    showMean(message);
    return;
  }

  if (message.kind === "snapshot") {
    showSnapshot(message, request);
  }

  // If a newer change is queued, this answer's errors may no longer apply to the controls.
  if (!pacer.hasQueued) {
    showErrors(message.errors ?? []);
    if (message.kind === "errors" && !hasSameChanges(request, shownRequest)) {
      holdDraw();
    }
  }

  pacer.release();
}

/** Disables "Next draw" until the next snapshot, and resets the draw's number to that of the draw on screen. */
function holdDraw() {
  replication = shownRequest?.replication ?? 1;
  byId("next-draw").disabled = true;
}

function showSnapshot(snapshot, request) {
  shownRequest = request;
  edits.accept(request.changes);
  panel.show(snapshot.groups, edits);
  byId("next-draw").disabled = !snapshot.isDrawn;
  showSummary(snapshot);
  clearMean();
  player.load(snapshot, request);
  takeaway.show(snapshot);
}

function showErrors(errors) {
  const unplaced = panel.showErrors(errors);
  setText(byId("notice"), unplaced.join(" "));
  if (errors.length === 0) {
    setState("ready");
    return;
  }

  abandonMean();
  setState("invalid");
}

function showFailure(error) {
  if (isCancellation(error)) {
    return;
  }

  player.pause();
  if (error instanceof Refusal) {
    showErrors([{ id: null, message: `The server refused the request. ${error.message}` }]);
    return;
  }

  if (!(error instanceof Disconnection)) {
    throw error;
  }

  abandonMean();
  holdDraw();
  setText(byId("notice"), OFFLINE);
  setState("offline");
}

function setState(state) {
  document.body.dataset.state = state;
  if (state !== "busy") {
    stopWorking();
  }
}

byId("next-draw").addEventListener("click", nextDraw);
byId("reset").addEventListener("click", reset);
addEventListener("resize", resize);
pacer.request();
