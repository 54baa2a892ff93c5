// Narrows a bulletin's tables of places to those that match what is typed.
import { all, reveal } from "../shared/dom.js";

/** @param {string | null | undefined} text */
function withoutAccents(text) {
  return (text || "").normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

/** @param {HTMLElement} box */
export function startFilter(box) {
  const rows = all(".sites tbody tr").map((row) => ({ row, name: withoutAccents(row.children[0].textContent) }));
  const field = box.querySelector("input");
  if (!field) return;
  box.hidden = false;
  field.addEventListener("input", () => {
    for (const { row, name } of rows) row.hidden = !name.includes(withoutAccents(field.value));
    const isEmpty = rows.every(({ row }) => row.hidden);
    all("[data-no-match]").forEach((line) => reveal(line, isEmpty));
  });
}
