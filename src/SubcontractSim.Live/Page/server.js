// The two requests that the page makes. Their addresses are relative, so they carry the page's token.

/** Identifies this tab, so that a new request cancels only this tab's older requests. */
const tab = crypto.randomUUID();

const CANCELLED = 409;

/** The server answered, but would not do the work. */
export class Refusal extends Error {}

/** The server did not answer, or broke off. */
export class Disconnection extends Error {}

/** Yields the errors, or the snapshot and then each new mean, as the server sends them. */
export async function* play(request, signal) {
  const response = await post("play", request, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinishedLine = "";
  while (true) {
    const chunk = await reader.read().catch(throwDisconnection);
    if (chunk.done) {
      return;
    }

    const lines = (unfinishedLine + chunk.value).split("\n");
    unfinishedLine = lines.pop();
    for (const line of lines) {
      signal.throwIfAborted();
      yield JSON.parse(line);
    }
  }
}

export async function fetchStep(request, step, signal) {
  const response = await post("step", { ...request, step }, signal);
  const message = await response.json().catch(throwDisconnection);
  signal.throwIfAborted();
  return message;
}

/** @param other May be null. */
export function isSameRun(request, other) {
  return request.replication === other?.replication && hasSameChanges(request, other);
}

/** @param other May be null. */
export function hasSameChanges(request, other) {
  return JSON.stringify(request.changes) === JSON.stringify(other?.changes);
}

export function isCancellation(error) {
  return error.name === "AbortError";
}

function throwDisconnection(error) {
  throw isCancellation(error) ? error : new Disconnection(error.message);
}

async function post(address, request, signal) {
  const response = await fetch(address, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...request, tab }),
    signal,
  }).catch(throwDisconnection);
  if (response.status === CANCELLED) {
    throw new DOMException("Newer work took its place.", "AbortError");
  }

  if (!response.ok) {
    throw new Refusal(await response.text());
  }

  return response;
}
