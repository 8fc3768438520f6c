// Sorting by a column. A missing figure goes last whichever way round.

import { on } from "./dom.js";

const alphabet = new Intl.Collator("ru", { numeric: true });

export function sortBy(heading, direction) {
  const table = heading.closest("table");
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction);
  const valueOf = (row) => row.cells[heading.cellIndex].dataset.value ?? row.cells[heading.cellIndex].textContent.trim();
  const compare = heading.matches(".num") ? (one, two) => one - two : alphabet.compare;
  const sign = direction === "ascending" ? 1 : -1;
  const rows = [...table.tBodies[0].rows].sort((first, second) => {
    const [one, two] = [valueOf(first), valueOf(second)];
    return one && two ? sign * compare(one, two) : !one - !two;
  });
  table.tBodies[0].append(...rows);
}

export function startTables() {
  on("click", "[data-sort]", ({ parentElement: heading }) => {
    sortBy(heading, heading.getAttribute("aria-sort") === "ascending" ? "descending" : "ascending");
  });
}
