import { element, setText } from "./dom.js";

let controlCount = 0;

/** One value of the scenario: a list of choices, or a text field that may have a slider. */
export class Control {
  #label = element("label");
  #error = element("p", { className: "error", ariaLive: "polite" });
  #note = element("p", { className: "note" });
  #field;
  #slider = null;
  #value;
  #slidValue = null;
  #onEdit;

  constructor(description, onEdit) {
    controlCount += 1;
    this.#onEdit = onEdit;
    this.#field = description.choices ? createSelect(description.choices) : createTextField();
    this.#field.id = `field-${controlCount}`;
    this.#field.addEventListener("input", () => this.#edit(this.#field));
    this.#field.addEventListener("change", () => this.#edit(this.#field));
    this.#label.htmlFor = this.#field.id;
    this.#label.id = `label-${controlCount}`;
    this.#label.title = description.id;
    this.#error.id = `error-${controlCount}`;
    this.#note.id = `note-${controlCount}`;
    this.#field.setAttribute("aria-describedby", `${this.#error.id} ${this.#note.id}`);

    this.root = element("div", { className: "control" }, this.#label, this.#field, this.#error, this.#note);
    this.root.dataset.path = description.id;
    if (description.slider) {
      this.#addSlider(description.slider);
    }
  }

  get value() {
    return this.#value;
  }

  /** @param isLastEdited If true, and the text field has the focus, the text that the user typed is left alone. */
  show(description, isLastEdited) {
    setText(this.#label, description.label);
    setText(this.#note, description.whyFixed ?? "");
    this.#field.disabled = Boolean(description.whyFixed);

    // Keep the slider's range during a drag. A new range would move the handle away from the pointer.
    if (this.#slider && description.value !== this.#slidValue) {
      Object.assign(this.#slider, description.slider);
      this.#slidValue = null;
      this.#moveSlider(description.value);
    }

    const isBeingTyped = isLastEdited && document.activeElement === this.#field;
    if (!isBeingTyped) {
      this.#setValue(description.value);
    }
  }

  showError(message) {
    const isNew = message !== "" && message !== this.#error.textContent;
    setText(this.#error, message);
    if (isNew) {
      // On a phone the panel is short, and the error may lie below its edge.
      this.root.scrollIntoView({ block: "nearest" });
    }

    this.#field.setAttribute("aria-invalid", message !== "");
  }

  #addSlider({ min, max, step }) {
    this.#slider = element("input", { type: "range", min, max, step });
    this.#slider.setAttribute("aria-labelledby", this.#label.id);
    this.#slider.setAttribute("aria-describedby", this.#error.id);
    this.#slider.addEventListener("input", () => this.#edit(this.#slider));
    this.#field.before(this.#slider);
  }

  #edit(source) {
    if (source.value === this.#value) {
      return;
    }

    this.#slidValue = source === this.#slider ? source.value : null;
    this.#setValue(source.value);
    this.#onEdit(this.#value);
  }

  #setValue(value) {
    this.#value = value;
    if (this.#field.value !== value) {
      this.#field.value = value;
    }

    this.#moveSlider(value);
  }

  #moveSlider(value) {
    const isNumber = value.trim() !== "" && Number.isFinite(Number(value));
    if (this.#slider && isNumber) {
      this.#slider.value = Number(value);
      this.#slider.ariaValueText = value;
    }
  }
}

function createSelect(choices) {
  const options = choices.map((choice) => new Option(choice, choice));
  return element("select", {}, ...options);
}

function createTextField() {
  return element("input", { type: "text", inputMode: "decimal", spellcheck: false });
}
