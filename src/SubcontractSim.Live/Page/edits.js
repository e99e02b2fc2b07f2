/**
 * What the user has changed, in order. The server replays the list, because moving one share moves the others.
 * A refused value never joins the accepted ones, so mending it leaves no trace.
 */
export class Edits {
  #accepted = [];
  #pending = new Map();

  add(id, value) {
    this.#pending.delete(id);
    this.#pending.set(id, value);
  }

  isPending(id) {
    return this.#pending.has(id);
  }

  toChanges() {
    const changes = [...this.#accepted];
    for (const [id, value] of this.#pending) {
      if (changes.at(-1)?.id === id) {
        changes.pop();
      }

      changes.push({ id, value });
    }

    return changes;
  }

  /** Records that these changes gave a picture. Edits made since they were sent stay pending. */
  accept(changes) {
    this.#accepted = changes;
    for (const [id, value] of this.#pending) {
      const sent = changes.findLast((change) => change.id === id);
      if (sent?.value === value) {
        this.#pending.delete(id);
      }
    }
  }
}
