// Tests read the page as XML, so this file has no less-than sign and no ampersand.
"use strict";
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const steps = all("section");
const characters = all("#text span");
const box = index => document.getElementById("box-" + index);
// Where several threads meet in one box, it shows the last of these that applies.
const OUTCOMES = ["dies", "passes", "advances", "matches"];
let current = 0;

function light(step) {
  const outcomes = new Map();
  const passed = new Set();
  const reached = new Set();
  const note = (index, outcome) =>
    outcomes.set(index, Math.max(outcomes.get(index) ?? 0, OUTCOMES.indexOf(outcome)));
  for (const row of all("tr[data-box]", step)) {
    for (const index of row.dataset.route.split(" ").filter(Boolean)) {
      note(index, "passes");
      passed.add(index);
      reached.add(index);
    }
    note(row.dataset.box, row.classList[0]);
    if (!row.classList.contains("untried")) reached.add(row.dataset.box);
  }
  for (const element of all(".lit")) element.classList.remove("lit", ...OUTCOMES);
  outcomes.forEach((outcome, index) => box(index).classList.add("lit", OUTCOMES[outcome]));
  for (const arrow of all(".arrow")) {
    if (passed.has(arrow.dataset.from)) arrow.classList.toggle("lit", reached.has(arrow.dataset.to));
  }
}

// Scrolls one pane only, so that the page stays where the reader put it.
function reveal(element, pane) {
  if (!element) return;
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  const overhang = (before, after) => Math.min(before - 40, Math.max(0, after + 40));
  pane.scrollBy(
    overhang(inner.left - outer.left, inner.right - outer.right),
    overhang(inner.top - outer.top, inner.bottom - outer.bottom));
}

function show(index) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  const at = Number(steps[current].dataset.at);
  steps.forEach((step, i) => { step.hidden = i !== current; });
  for (const character of characters) {
    const offset = Number(character.dataset.at) - at;
    character.classList.toggle("read", Math.sign(offset) === -1);
    character.classList.toggle("current", offset === 0);
  }
  light(steps[current]);
  for (const id of ["first", "back"]) document.getElementById(id).disabled = current === 0;
  for (const id of ["next", "last"]) document.getElementById(id).disabled = current === steps.length - 1;
  reveal(document.querySelector(".current"), document.getElementById("text"));
  reveal(document.querySelector("g.matches, g.advances") ?? document.querySelector("g.lit"),
    document.querySelector("figure"));
}

function showPosition(at) {
  const index = steps.findIndex(step => Number(step.dataset.at) >= at);
  show(index === -1 ? steps.length - 1 : index);
}

const moves = {
  first: () => show(0),
  back: () => show(current - 1),
  next: () => show(current + 1),
  last: () => show(steps.length - 1),
};
const keys = { Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.next, End: moves.last };

for (const [id, move] of Object.entries(moves)) document.getElementById(id).onclick = move;
for (const character of characters) character.onclick = () => showPosition(Number(character.dataset.at));
for (const row of all("tr[data-box]")) {
  row.onmouseenter = () => box(row.dataset.box).classList.add("pointed");
  row.onmouseleave = () => box(row.dataset.box).classList.remove("pointed");
}
document.onkeydown = event => {
  if (!keys[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
};
// An address that ends in #3 opens at position 3.
window.onhashchange = () => showPosition(Number(location.hash.slice(1)) || 0);
window.onhashchange();
