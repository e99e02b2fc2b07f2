import { byId, element, setText } from "./dom.js";

/** The command and the scenario file that give the snapshot on screen. */
export class Takeaway {
  #fileName = null;
  #fileAddress = null;

  constructor() {
    byId("copy").addEventListener("click", copyCommand);
    byId("download").addEventListener("click", () => this.#download());
  }

  show(snapshot) {
    byId("command").replaceChildren(...snapshot.command.split(/(\s+)/).map(keepWhole));
    setText(byId("copy-result"), "");
    setText(byId("download-note"), snapshot.downloadNote);
    if (this.#fileAddress !== null) {
      URL.revokeObjectURL(this.#fileAddress);
    }

    this.#fileName = snapshot.fileName;
    this.#fileAddress = URL.createObjectURL(new Blob([snapshot.yaml], { type: "application/yaml" }));
  }

  #download() {
    if (this.#fileAddress !== null) {
      element("a", { href: this.#fileAddress, download: this.#fileName }).click();
    }
  }
}

/** Keeps a word on one line. The browser could otherwise break the line after a flag's hyphens. */
function keepWhole(word) {
  return word.trim() === "" ? word : element("span", {}, word);
}

async function copyCommand() {
  try {
    await navigator.clipboard.writeText(byId("command").textContent);
    setText(byId("copy-result"), "Copied.");
  } catch {
    getSelection().selectAllChildren(byId("command"));
    setText(byId("copy-result"), "The browser would not copy it. It is selected for you to copy.");
  }
}
