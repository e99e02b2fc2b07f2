import { element, setText } from "./dom.js";

let controlCount = 0;

/** One value of the scenario: a list of choices, or a text field that may have a slider. */
export class Control {
  #label = element("label");
  #error = element("p", { className: "error", ariaLive: "polite" });
  #field;
  #slider = null;
  #value;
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
    this.#field.setAttribute("aria-describedby", this.#error.id);

    this.root = element("div", { className: "control" }, this.#label, this.#field, this.#error);
    this.root.dataset.path = description.id;
    if (description.slider) {
      this.#addSlider(description.slider);
    }
  }

  /** @param isLastEdited If so, and the user is in its text field, what was typed stays as typed. */
  show(description, isLastEdited) {
    setText(this.#label, description.label);
    const isBeingTyped = isLastEdited && document.activeElement === this.#field;
    if (!isBeingTyped) {
      this.#setValue(description.value);
    }
  }

  showError(message) {
    setText(this.#error, message);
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

    this.#setValue(source.value);
    this.#onEdit(this.#value);
  }

  #setValue(value) {
    this.#value = value;
    if (this.#field.value !== value) {
      this.#field.value = value;
    }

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
