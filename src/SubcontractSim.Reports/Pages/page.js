for (const button of document.querySelectorAll("button[data-file]")) {
  button.addEventListener("click", () => {
    const svg = new XMLSerializer().serializeToString(button.parentElement.querySelector(".wide svg"));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    link.download = button.dataset.file;
    link.click();
  });
}
