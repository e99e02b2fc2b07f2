/**
 * What the user has changed, in order. The server replays the list, because moving one share moves the others.
 * A refused value is never added to the accepted edits, so it has no effect once the user corrects it.
 */
export class Edits {
  #accepted = [];
  #pending = new Map();

  add(id, value) {
    this.#pending.delete(id);
    this.#pending.set(id, { id, value });
  }

  isPending(id) {
    return this.#pending.has(id);
  }

  toChanges() {
    const changes = [...this.#accepted];
    for (const change of this.#pending.values()) {
      if (changes.at(-1)?.id === change.id) {
        changes.pop();
      }

      changes.push(change);
    }

    return changes;
  }

  /** Records that these changes gave a snapshot. Edits made since they were sent stay pending. */
  accept(changes) {
    this.#accepted = changes;
    for (const [id, change] of this.#pending) {
      if (changes.includes(change)) {
        this.#pending.delete(id);
      }
    }
  }
}
