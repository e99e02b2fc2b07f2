// Lists what is wrong with the layout of the page that it runs in.
(() => {
  const faults = [];
  const shown = [...document.querySelectorAll("svg")].filter(svg => svg.getBoundingClientRect().width > 0);
  const ids = [...document.querySelectorAll("[id]")].map(element => element.id);
  if (shown.length === 0 || shown.length !== document.querySelectorAll("figure").length) faults.push("a chart is missing");
  if (new Set(ids).size !== ids.length) faults.push("an id is repeated");
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  if (/NaN|Infinity|Exception/.test(document.body.textContent + shown.map(svg => svg.innerHTML))) faults.push("a chart failed");
  for (const svg of shown) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
    const where = `in ${svg.dataset.subsim} at ${innerWidth}px`;
    if (labels.length < 3) faults.push(`no labels ${where}`);
    labels.forEach(([text, a], i) => {
      if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1) {
        faults.push(`"${text}" is cut off ${where}`);
      }
      for (const [other, b] of labels.slice(0, i)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        if (across > 1 && down > 3) faults.push(`"${text}" overlaps "${other}" ${where}`);
      }
    });
  }
  return faults;
})()
