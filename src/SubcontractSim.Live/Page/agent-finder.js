import { element, setText } from "./dom.js";

const MOST_SHOWN = 10;

/** Picks the listed agents whose controls are shown, by a part of their names. */
export class AgentFinder {
  #field = element("input", { type: "search", id: "find-agent", spellcheck: false });
  #note = element("p", { className: "note", ariaLive: "polite" });

  constructor(onSearch) {
    const label = element("label", { htmlFor: this.#field.id }, "Find by name");
    this.root = element("div", { className: "control" }, label, this.#field, this.#note);
    this.#field.addEventListener("input", onSearch);
  }

  /** Returns the names to show. A name that is typed in full is always among them. */
  pick(names) {
    const typed = this.#field.value.trim().toLowerCase();
    const matches = names.filter((name) => name.toLowerCase().includes(typed));
    const whole = matches.filter((name) => name.toLowerCase() === typed);
    const picked = [...new Set([...whole, ...matches])].slice(0, MOST_SHOWN);
    this.root.hidden = names.length <= MOST_SHOWN;
    setText(this.#note, describe(picked.length, matches.length));
    return new Set(picked);
  }
}

function describe(shown, found) {
  return found === 0 ? "No listed agent has such a name." : `Showing ${shown} of ${found.toLocaleString("en")}.`;
}
