"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const one = (selector, root = document) => root.querySelector(selector);

for (const box of all("textarea")) {
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) box.form.requestSubmit();
  });
}

if (one(".patent")) setUpPatent();

// The nodes of a fragment of HTML from the server, whose templates have escaped the patent's words; or why there is none.
async function fetchFragment(url) {
  const response = await fetch(url).catch(() => null);
  const body = response ? await response.text() : "The server does not answer.";
  return response?.ok ? document.createRange().createContextualFragment(body) : body;
}

function applyFilter(panel) {
  const words = one(".filter", panel).value.toLowerCase().split(/\s+/);
  for (const row of all("li", panel)) row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
}

// The long lists are fetched when they are first wanted.
function loadRows(panel) {
  const list = one("[data-rows]", panel);
  if (!list) return null;
  list.loaded ??= fetchFragment(list.dataset.rows).then((rows) => {
    list.replaceChildren(rows);
    if (typeof rows === "string") list.loaded = null;
    applyFilter(panel);
  });
  return list.loaded;
}

// What is chosen is the URL's fragment: a node's name in the knowledge base, such as #thing12 or #fact3.
function setUpPatent() {
  const pieces = all("#text [data-at]");
  const tabs = all("[role=tab]");
  let chosenInText = false;
  let choice = 0;

  function showTab(name) {
    for (const tab of tabs) {
      const selected = tab.id === `tab-${name}`;
      tab.setAttribute("aria-selected", selected);
      tab.tabIndex = selected ? 0 : -1;
      tab.hidden &&= !selected;
      document.getElementById(tab.getAttribute("aria-controls")).hidden = !selected;
    }
    return loadRows(document.getElementById(name));
  }

  function goToWords(element, scroll) {
    const [start, end] = element.dataset.span.split(" ").map(Number);
    const words = pieces.filter((piece) => start <= piece.dataset.at && piece.dataset.at < end);
    for (const piece of words) piece.classList.add("chosen");
    if (scroll) words[0]?.scrollIntoView({ block: "center" });
  }

  async function choosePart(node, scroll) {
    const mine = choice;
    const panel = one("#part");
    const view = await fetchFragment(`${one(".patent").dataset.partUrl}&part=${node}`);
    if (mine !== choice) return;
    showTab("part");
    panel.replaceChildren(view);
    panel.scrollTop = 0;
    const heading = one("h2", panel);
    if (!heading) return;
    const same = new Set(heading.dataset.same.split(" "));
    for (const piece of pieces) if (same.has(piece.dataset.to)) piece.classList.add("same");
    goToWords(heading, scroll);
    heading.focus();
  }

  async function chooseRow(node, scroll) {
    const mine = choice;
    const find = () => one(`[role=tabpanel]:not([hidden]) [data-node="${CSS.escape(node)}"]`);
    const home = { fact: "facts", quantity: "quantities", finding: "findings", claim: "claims" }[node.split(/\d/)[0]];
    if (!find()) await showTab(typeof home === "string" ? home : "parts");
    const row = find();
    if (!row || mine !== choice) return;
    row.hidden = false;
    row.closest(".elements")?.parentElement.querySelector(".twist").setAttribute("aria-expanded", true);
    row.classList.add("chosen");
    const link = one("a", row);
    if (document.activeElement !== link) link.scrollIntoView({ block: "center" });
    link.focus();
    goToWords(row, scroll);
  }

  function choose() {
    const node = location.hash.slice(1);
    const scroll = !chosenInText;
    chosenInText = false;
    choice += 1;
    for (const element of all(".chosen, .same")) element.classList.remove("chosen", "same");
    if (/^thing\d+$/.test(node)) choosePart(node, scroll);
    else if (node) chooseRow(node, scroll);
    else showTab("parts");
  }

  function goTo(node) {
    if (location.hash === `#${node}`) choose();
    else location.hash = node;
  }

  document.addEventListener("click", (event) => {
    const target = event.target.closest("[role=tab], .twist, [data-to], a[href^='#']");
    if (!target || event.ctrlKey || event.metaKey) return;
    if (target.matches("[role=tab]")) {
      showTab(target.getAttribute("aria-controls"));
    } else if (target.matches(".twist")) {
      target.setAttribute("aria-expanded", target.getAttribute("aria-expanded") === "false");
    } else if (target.matches("a")) {
      event.preventDefault();
      goTo(target.getAttribute("href").slice(1));
    } else if (getSelection().isCollapsed) {
      chosenInText = true;
      goTo(target.dataset.to);
    }
  });

  one("[role=tablist]").addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const shown = tabs.filter((tab) => !tab.hidden);
    const next = shown.at((shown.indexOf(event.target) + step) % shown.length);
    next.click();
    next.focus();
  });

  for (const filter of all(".filter")) filter.addEventListener("input", () => applyFilter(filter.parentElement));

  addEventListener("hashchange", choose);
  choose();
}
