// Lists what is wrong with the layout of the page that it runs in.
(() => {
  const faults = [];
  const shown = [...document.querySelectorAll("svg")].filter(svg => svg.getBoundingClientRect().width > 0);
  const ids = [...document.querySelectorAll("[id]")].map(element => element.id);
  if (shown.length === 0 || shown.length !== document.querySelectorAll("figure").length) faults.push("a chart is missing");
  if (new Set(ids).size !== ids.length) faults.push("an id is repeated");
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  if (/NaN|Infinity|Exception/.test(document.body.textContent + shown.map(svg => svg.innerHTML))) faults.push("a chart failed");
  for (const table of document.querySelectorAll(".table")) {
    const box = table.getBoundingClientRect();
    if (box.left < 0 || box.right > innerWidth) faults.push(`a table leaves the page at ${innerWidth}px`);
    if (innerWidth >= 1200 && table.scrollWidth > table.clientWidth + 1) faults.push("a table's last columns are out of view");
  }
  for (const element of document.querySelectorAll("p, li, dd, td, pre")) {
    if (!element.checkVisibility()) continue;
    // The node and offset of each letter, since a number may span several nodes.
    const places = [];
    const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (nodes.nextNode()) {
      for (let offset = 0; offset < nodes.currentNode.length; offset++) places.push([nodes.currentNode, offset]);
    }
    const topOf = index => {
      const [node, offset] = places[index];
      const range = document.createRange();
      range.setStart(node, offset);
      range.setEnd(node, offset + 1);
      return [...range.getClientRects()].at(-1).top;
    };
    for (const match of element.textContent.matchAll(/(?<![\w.])(= )?-?\d+([.,]\d+)*%?( ± [\d.,]*\d)?(?!\w)/g)) {
      const isBroken = topOf(match.index + match[0].length - 1) - topOf(match.index) > 5;
      if (isBroken) faults.push(`"${match[0]}" is broken across lines at ${innerWidth}px`);
    }
  }
  for (const svg of shown) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
    const where = `in ${svg.dataset.subsim} at ${innerWidth}px`;
    if (labels.length < 3) faults.push(`no labels ${where}`);
    labels.forEach(([text, a], i) => {
      // Only a Gantt chart shortens names.
      if (text.includes("…") && svg.dataset.subsim !== "schedule.svg") faults.push(`"${text}" is cut short ${where}`);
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
