// Pointing at a cell of the product writes out its sum, and lights what made it.

export function showWorking(root) {
  const cell = root.querySelector(".cell:hover") ?? root.querySelector(".cell:focus");
  for (const old of root.querySelectorAll(".lit, .asked")) old.classList.remove("lit", "asked");
  const pointed = root.querySelector(".working .pointed");
  const text = cell?.dataset.working ?? "";
  if (pointed && pointed.textContent !== text) pointed.textContent = text;
  if (!cell) return;
  cell.classList.add("asked");
  const used = new Set(cell.dataset.uses.split(" "));
  for (const part of root.querySelectorAll("[data-id]")) {
    if (used.has(part.dataset.id)) part.classList.add("lit");
  }
}

export function listenToCells(root) {
  for (const type of ["pointerover", "pointerout", "focusin", "focusout"]) {
    root.addEventListener(type, ({ target }) => target.matches(".cell") && setTimeout(showWorking, 0, root));
  }
  // Left and right belong to the cursor, so up and down walk a matrix, column by column.
  root.addEventListener("keydown", (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !event.target.matches(".cell")) return;
    const cells = [...event.target.closest("table").querySelectorAll(".cell")];
    cells.sort((a, b) => a.cellIndex - b.cellIndex);
    cells.at((cells.indexOf(event.target) + by) % cells.length).focus();
    event.preventDefault();
  });
}
