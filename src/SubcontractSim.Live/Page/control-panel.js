import { AgentFinder } from "./agent-finder.js";
import { Control } from "./control.js";
import { element, setChildren } from "./dom.js";

/** The groups of controls. Their elements are reused for each snapshot, so a redraw keeps the focus and any drag. */
export class ControlPanel {
  #form;
  #onEdit;
  #finder = new AgentFinder(() => this.#arrange());
  #groups = [];
  #details = [];
  #controls = new Map();
  #errors = [];
  #lastEditedId = null;

  constructor(form, onEdit) {
    this.#form = form;
    this.#onEdit = onEdit;
    form.addEventListener("submit", (event) => event.preventDefault());
  }

  /** @param edits A control with a pending edit keeps the edited value, which is newer than the value in groups. */
  show(groups, edits) {
    this.#groups = groups;
    for (const description of this.#descriptions()) {
      if (!edits.isPending(description.id)) {
        this.#controls.get(description.id)?.show(description, description.id === this.#lastEditedId);
      }
    }

    this.#arrange();
  }

  /** Shows each error at its control, and returns the messages that belong to no control. */
  showErrors(errors) {
    this.#errors = errors;
    this.#arrange();
    for (const [id, control] of this.#controls) {
      const messages = errors.filter((error) => error.id === id).map((error) => error.message);
      if (messages.length > 0) {
        control.root.closest("details").open = true;
      }

      control.showError(messages.join(" "));
    }

    return errors.filter((error) => !this.#controls.has(error.id)).map((error) => error.message);
  }

  forgetLastEdit() {
    this.#lastEditedId = null;
  }

  #descriptions() {
    return this.#groups.flatMap((group) => group.controls);
  }

  #arrange() {
    const roots = this.#groups.map((group, index) => this.#arrangeGroup(group, index));
    setChildren(this.#form, roots);
  }

  #arrangeGroup(group, index) {
    this.#details[index] ??= element("details", { open: group.isOpen }, element("summary", {}, group.title));
    const details = this.#details[index];
    const children = [details.firstElementChild];
    const names = new Set(group.controls.map((description) => description.agentName).filter(Boolean));
    let picked = new Set();
    if (names.size > 0) {
      picked = this.#finder.pick([...names]);
      children.push(this.#finder.root);
    }

    for (const description of group.controls) {
      if (this.#isShown(description, picked)) {
        children.push(this.#controlFor(description).root);
      }
    }

    setChildren(details, children);
    return details;
  }

  /** Decides from the fields' present values, because the last snapshot is out of date after a refused change. */
  #isShown({ id, agentName, appliesIf }, pickedNames) {
    const hasFocus = this.#controls.get(id)?.root.contains(document.activeElement);
    if (hasFocus || this.#errors.some((error) => error.id === id)) {
      return true;
    }

    if (agentName) {
      return pickedNames.has(agentName);
    }

    return !appliesIf || appliesIf.values.includes(this.#controls.get(appliesIf.id).value);
  }

  #controlFor(description) {
    const id = description.id;
    if (!this.#controls.has(id)) {
      const control = new Control(description, (value) => this.#edit(id, value));
      control.show(description, false);
      this.#controls.set(id, control);
    }

    return this.#controls.get(id);
  }

  #edit(id, value) {
    this.#lastEditedId = id;
    this.#arrange();
    this.#onEdit(id, value);
  }
}
