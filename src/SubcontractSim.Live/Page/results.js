// Shows what the server has worked out. Only the fields named html are markup: all else is text.
import { byId, element, setText } from "./dom.js";

/** The other sections go to the right, so that who gains is beside the schedule. */
const LEFT_SECTIONS = ["schedule", "jobs", "load"];

/** These sections come first in their columns, because they change as the rounds are played. */
const LEADING_SECTIONS = ["rounds"];

/** In a wider column a chart is scaled up, so that its text can be read from the back of a room. */
const WIDEST_CHART = 560;

export function chartWidth() {
  return Math.min(byId("mean-chart").clientWidth, WIDEST_CHART);
}

export function showSummary(snapshot) {
  document.title = `${snapshot.name} · SubcontractSim`;
  setText(byId("name"), snapshot.name);
  setText(byId("setting"), snapshot.setting);
  setText(byId("answer"), snapshot.answer);
  byId("facts").replaceChildren(...snapshot.facts.map(createFact));
  byId("findings").replaceChildren(...snapshot.findings.map((text) => element("li", {}, text)));
  byId("cautions").replaceChildren(...snapshot.cautions.map((text) => element("p", { className: "caution" }, text)));
}

export function showSections(sections) {
  const leading = sections.filter((section) => LEADING_SECTIONS.includes(section.id));
  const others = sections.filter((section) => !leading.includes(section));
  const ordered = [...leading, ...others];
  const left = LEFT_SECTIONS.flatMap((id) => ordered.filter((section) => section.id === id));
  const right = ordered.filter((section) => !left.includes(section));
  byId("left-column").replaceChildren(...left.map(createSection));
  byId("right-column").replaceChildren(...right.map(createSection));
}

/** Withdraws the mean of an earlier snapshot. Its chart fades but keeps its place, so that the page does not jump. */
export function clearMean() {
  byId("mean").dataset.done = false;
  byId("mean").classList.add("outdated");
  byId("mean-progress").value = 0;
  setText(byId("mean-text"), "Playing the draws…");
  setText(byId("mean-change"), "");
}

export function showMean(mean) {
  byId("mean").dataset.done = mean.done;
  byId("mean").classList.remove("outdated");
  byId("mean-progress").max = mean.target;
  byId("mean-progress").value = mean.draws;
  setText(byId("mean-text"), mean.text);
  setText(byId("mean-change"), mean.change ?? "");
  byId("mean-chart").innerHTML = mean.html;
}

/** Ends the wait for a mean that was cancelled, and says so if it had not begun. */
export function abandonMean() {
  byId("mean").dataset.done = true;
  if (byId("mean").classList.contains("outdated")) {
    setText(byId("mean-text"), "No draws were played.");
    byId("mean-chart").replaceChildren();
  }
}

function createFact(fact) {
  const root = element("div", {}, element("dt", {}, fact.label), element("dd", {}, fact.value));
  root.dataset.fact = fact.label;
  return root;
}

function createSection(section) {
  const heading = element("h2", {}, section.heading);
  const content = element("div", { innerHTML: section.html });
  const root = element("section", { className: "card" }, heading, content);
  root.dataset.section = section.id;
  if (section.text) {
    root.append(element("p", { className: "note" }, section.text));
  }

  return root;
}
