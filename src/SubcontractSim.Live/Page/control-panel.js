import { Control } from "./control.js";
import { element, setChildren } from "./dom.js";

/** The groups of controls. Their elements outlive each snapshot, so focus and drags carry on through it. */
export class ControlPanel {
  #form;
  #onEdit;
  #groups = new Map();
  #controls = new Map();
  #lastEditedId = null;

  constructor(form, onEdit) {
    this.#form = form;
    this.#onEdit = onEdit;
    form.addEventListener("submit", (event) => event.preventDefault());
  }

  /** @param edits A control with a pending edit keeps it, since that is newer than these groups. */
  show(groups, edits) {
    const roots = groups.map((group, index) => this.#showGroup(group, index, edits));
    setChildren(this.#form, roots);
    for (const [id, control] of this.#controls) {
      if (!control.root.isConnected) {
        this.#controls.delete(id);
      }
    }
  }

  /** Replaces the errors at the controls, and returns the messages that belong to none. */
  showErrors(errors) {
    for (const [id, control] of this.#controls) {
      const messages = errors.filter((error) => error.id === id).map((error) => error.message);
      control.showError(messages.join(" "));
      if (messages.length > 0) {
        control.root.closest("details").open = true;
      }
    }

    return errors.filter((error) => !this.#controls.has(error.id)).map((error) => error.message);
  }

  forgetLastEdit() {
    this.#lastEditedId = null;
  }

  #showGroup(group, index, edits) {
    // Two agents may have the same name.
    const key = `${index} ${group.title}`;
    if (!this.#groups.has(key)) {
      this.#groups.set(key, element("details", { open: group.isOpen }, element("summary", {}, group.title)));
    }

    const details = this.#groups.get(key);
    const roots = group.controls.map((description) => this.#showControl(description, edits));
    setChildren(details, [details.firstElementChild, ...roots]);
    return details;
  }

  #showControl(description, edits) {
    const id = description.id;
    if (!this.#controls.has(id)) {
      this.#controls.set(id, new Control(description, (value) => this.#edit(id, value)));
    }

    const control = this.#controls.get(id);
    if (!edits.isPending(id)) {
      control.show(description, id === this.#lastEditedId);
    }

    return control.root;
  }

  #edit(id, value) {
    this.#lastEditedId = id;
    this.#onEdit(id, value);
  }
}
