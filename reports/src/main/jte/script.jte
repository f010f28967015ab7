<script>
@raw
"use strict";
for (const link of document.querySelectorAll("a.picture")) {
  link.href = link.closest("figure").querySelector("img").src;
}

const alphabetical = new Intl.Collator("en", { numeric: true }).compare;

function sortBy(heading) {
  const table = heading.closest("table");
  const descending = heading.getAttribute("aria-sort") === "ascending";
  table.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const rows = Array.from(table.tBodies[0].rows, (row) => ({
    row,
    text: row.cells[heading.cellIndex].textContent,
  }));
  const filled = rows.filter(({ text }) => text !== "");
  // Text such as "2.5 (2.1 to 3)" goes by its leading number too.
  const numeric = filled.every(({ text }) => !Number.isNaN(parseFloat(text)));
  const compare = numeric ? (a, b) => parseFloat(a) - parseFloat(b) : alphabetical;
  filled.sort((a, b) => (descending ? -1 : 1) * compare(a.text, b.text));
  const empty = rows.filter(({ text }) => text === "");
  table.tBodies[0].append(...filled.concat(empty).map(({ row }) => row));
}

for (const heading of document.querySelectorAll("table.sortable th")) {
  heading.addEventListener("click", () => sortBy(heading));
}
@endraw
</script>
