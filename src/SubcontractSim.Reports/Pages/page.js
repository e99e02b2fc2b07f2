// A line never breaks inside "-0.5", "645 ± 15", "1 → 2", " = 0.3" or a date.
// Doing this here keeps the file's text searchable.
const number = String.raw`-?\d(?:[\d,.]{0,24}\d)?(?:e-?\d{1,3})?%?`;
const figure = new RegExp(String.raw`(\d{4}-\d\d-\d\d|(?: = )?${number}(?: [±→] ${number})?)`);
for (const element of document.querySelectorAll("p, li, dd, pre, td:not(.number)")) {
  element.replaceChildren(...element.textContent.split(figure).map((text, index) => {
    if (index % 2 === 0) return text;
    const span = document.createElement("span");
    span.className = "unbroken";
    span.textContent = text;
    return span;
  }));
}

for (const table of document.querySelectorAll("table")) {
  table.style.cssText = "width: min-content; min-width: 0";
  const leastEms = table.offsetWidth / parseFloat(getComputedStyle(table).fontSize);
  table.style.cssText = `--least-ems: ${leastEms}`;
}

// A shade at the edge is not seen when only the last digit is out of sight.
for (const frame of document.querySelectorAll(".table")) {
  const hint = document.createElement("div");
  hint.className = "scroll-hint";
  hint.textContent = "Scroll sideways for the rest →";
  frame.before(hint);
  const update = () => (hint.hidden = frame.scrollWidth <= frame.clientWidth);
  new ResizeObserver(update).observe(frame);
  update();
}

for (const button of document.querySelectorAll("button[data-file]")) {
  button.addEventListener("click", () => {
    const svg = new XMLSerializer().serializeToString(button.parentElement.querySelector(".wide svg"));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    link.download = button.dataset.file;
    link.click();
  });
}
