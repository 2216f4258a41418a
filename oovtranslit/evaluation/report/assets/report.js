// The changed sentences. This follows elements.js.
const PAGE_SIZE = 50;
const sentences = JSON.parse(byId("sentences").textContent);
const blocks = [...document.querySelectorAll("script[data-method]")];
let rows = [], matching = [], shown = 0;

function showCandidates(card, [word, , gold, , candidates]) {
  card.querySelector(".candidates")?.remove();
  const listed = candidates.map(([text, p]) => `${text} (${(100 * p).toFixed(1)}%)`).join(", ");
  const reference = gold ? `. Reference: ${gold}` : "";
  card.append(element("dd", { className: "candidates" },
    element("bdi", {}, word), `: ${listed || "no candidates"}${reference}`));
}

function highlighted(card, text, marks, field) {
  const wanted = marks.filter((mark) => mark[field]);
  wanted.sort((a, b) => b[field].length - a[field].length); // "San Diego" before "San"
  const pieces = text.split(/([\p{L}\p{M}\p{Cf}]+)/u);
  const keys = pieces.map(fold);
  const nodes = [];
  for (let at = 0; at < pieces.length; ) {
    const length = (mark) => mark[field].split(/([\p{L}\p{M}\p{Cf}]+)/u).length - 2;
    const mark = at % 2 && wanted.find((m) => keys.slice(at, at + length(m)).join("") === fold(m[field]));
    const end = at + (mark ? Math.max(length(mark), 1) : 1);
    const part = pieces.slice(at, end).join("");
    const open = () => showCandidates(card, mark);
    nodes.push(mark ? element("mark", {
      className: mark[3], tabIndex: 0, onclick: open, onkeydown: (event) => event.key === "Enter" && open(),
    }, part) : part);
    at = end;
  }
  return nodes;
}

function cardOf([line, output, marks]) {
  const [source, baseline, reference] = sentences[line];
  const card = element("dl", {});
  const add = (label, text, field, properties = { dir: "ltr" }) => card.append(
    element("dt", {}, label), element("dd", properties, ...highlighted(card, text, marks, field)));
  add(`Line ${line}`, source, 0, { dir: "rtl", lang: "ar" });
  add("baseline", baseline, 0);
  add(blocks[byId("method").selectedIndex].dataset.method, output, 1);
  add("reference", reference, 2);
  return card;
}

function showMore() {
  byId("list").append(...matching.slice(shown, shown + PAGE_SIZE).map(cardOf));
  shown += PAGE_SIZE;
  byId("more").hidden = shown >= matching.length;
}

function applyFilters() {
  const verdict = byId("filter").value, query = fold(byId("search").value.trim());
  const searchable = (row) => (row.folded ??= fold([row[1], ...sentences[row[0]]].join("\n")));
  matching = rows.filter((row) =>
    (!verdict || row[2].some((mark) => mark[3] === verdict)) && (!query || searchable(row).includes(query)));
  byId("count").textContent = `${matching.length} of ${rows.length} changed sentences.`;
  byId("list").replaceChildren();
  shown = 0;
  showMore();
}

function loadMethod() {
  rows = blocks.length ? JSON.parse(blocks[byId("method").selectedIndex].textContent) : [];
  applyFilters();
}

byId("method").append(...blocks.map((block) => element("option", {}, block.dataset.method)));
byId("method").onchange = loadMethod;
byId("filter").onchange = byId("search").oninput = applyFilters;
byId("controls").onsubmit = (event) => event.preventDefault();
byId("more").onclick = showMore;
loadMethod();
