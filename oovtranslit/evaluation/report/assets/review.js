
// The names to check. This follows elements.js.
const NAMES_PER_PAGE = 10;
const guesses = JSON.parse(byId("guesses").textContent);
// What the reader gave, by Arabic name. Rows are drawn from this, so filters and pages lose nothing.
const corrections = new Map();
let matchingNames = [], firstName = 0, hasUnsaved = false;

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const spellingOf = (name) => (corrections.get(name.arabic) ?? "").replace(/[\s\p{Cc}]+/gu, " ").trim();
// A glossary tells its two sides apart by the script of their first letters.
const isEnglish = (text) => /^\P{L}*\p{Script=Latin}/u.test(text);
const isChecked = (name) => isEnglish(spellingOf(name));

// As `inert` in formulas.py: an invisible character stops a formula, and is dropped on loading.
function csvCell(text) {
  const inert = text.replace(/(^|[,;\t])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1\u2060");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function saveGlossary() {
  const entries = new Map(Object.entries(guesses.glossary));
  for (const name of guesses.names.filter(isChecked)) entries.set(name.arabic, spellingOf(name));
  const lines = [["arabic", "english"], ...entries].map((cells) => `${cells.map(csvCell).join(",")}\r\n`);
  const file = new Blob(["\ufeff", ...lines], { type: "text/csv;charset=utf-8" });
  element("a", { href: URL.createObjectURL(file), download: "glossary.csv" }).click();
  hasUnsaved = false;
  showStatus();
}

function showStatus() {
  const checked = guesses.names.filter(isChecked).length;
  const refused = guesses.names.filter(spellingOf).length - checked;
  const earlier = Object.keys(guesses.glossary).length;
  const parts = [`${counted(checked, "name")} checked`];
  if (earlier) parts.push(`${earlier} from this run's glossary`);
  if (refused) parts.push(`${refused} left out`);
  if (checked) parts.push(hasUnsaved ? "not saved yet" : "saved");
  byId("review-status").textContent = parts.join(", ");
  byId("save").disabled = !checked;
}

function firstMention(name) {
  const [source, output] = guesses.sentences[name.first_line];
  const chance = name.probability < 0.01 ? "under 1%" : `${Math.floor(100 * name.probability)}%`;
  const facts = `Now ${name.english}, ${chance} sure. ${counted(name.mentions, "mention")}, from line ${name.first_line}`;
  return element("details", {},
    element("summary", { className: "muted" }, facts),
    element("p", { dir: "rtl", lang: "ar" }, source),
    element("p", { dir: "ltr" }, output));
}

function nameRow(name) {
  const input = element("input", {
    value: corrections.get(name.arabic) ?? "", placeholder: "Type a spelling", dir: "ltr", spellcheck: false,
    autocomplete: "off", ariaLabel: `Spelling of ${name.arabic}`, oninput: () => correct(input.value),
  });
  const buttons = [name.english, ...name.alternatives].map((spelling) => element("button", {
    onclick: () => correct(spellingOf(name) === spelling ? "" : spelling),
  }, spelling));
  const problem = element("span", { className: "problem", role: "alert" });
  const row = element("li", {},
    element("p", {}, element("bdi", { className: "arabic", lang: "ar" }, name.arabic)),
    element("div", { className: "spellings", role: "group", ariaLabel: name.arabic }, ...buttons),
    input, problem, firstMention(name));

  function correct(text) {
    corrections.set(name.arabic, text);
    if (input.value !== text) input.value = text;
    hasUnsaved = true;
    refresh();
    showStatus();
  }

  function refresh() {
    const spelling = spellingOf(name);
    row.classList.toggle("checked", isChecked(name));
    for (const button of buttons) button.ariaPressed = String(button.textContent === spelling);
    problem.textContent = spelling && !isChecked(name) ? "Write it in Latin letters, or it is left out." : "";
  }

  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault(); // or the key would press the button that gets the focus
    focusAfter(row);
  };
  refresh();
  return row;
}

function focusAfter(row) {
  const onward = byId("next-names").disabled ? byId("save") : byId("next-names");
  (row.nextElementSibling?.querySelector("input") ?? onward).focus();
}

function showNames(first) {
  firstName = first;
  const onPage = matchingNames.slice(first, first + NAMES_PER_PAGE);
  byId("names").replaceChildren(...onPage.map(nameRow));
  byId("review-count").textContent = onPage.length
    ? `${first + 1}–${first + onPage.length} of ${counted(matchingNames.length, "name")}` : "No name matches.";
  byId("previous-names").disabled = first === 0;
  byId("next-names").disabled = first + NAMES_PER_PAGE >= matchingNames.length;
}

function turnPage(step) {
  showNames(firstName + step * NAMES_PER_PAGE);
  byId("names").querySelector("button").focus();
}

function filterNames() {
  const state = byId("review-filter").value, query = fold(byId("review-search").value.trim());
  const searchable = (name) => fold([name.arabic, name.english, spellingOf(name)].join("\n"));
  matchingNames = guesses.names.filter((name) =>
    (!state || isChecked(name) === (state === "checked")) && searchable(name).includes(query));
  showNames(0);
}

byId("review").hidden = byId("review-link").hidden = !guesses.names.length;
byId("review-method").textContent = guesses.guesser;
byId("review-filter").onchange = byId("review-search").oninput = filterNames;
byId("review-controls").onsubmit = (event) => event.preventDefault();
byId("previous-names").onclick = () => turnPage(-1);
byId("next-names").onclick = () => turnPage(1);
byId("save").onclick = saveGlossary;
addEventListener("beforeunload", (event) => hasUnsaved && event.preventDefault());
filterNames();
showStatus();
