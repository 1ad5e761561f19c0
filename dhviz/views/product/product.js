// The up and down arrows move through a matrix's cells, since left and right change the step.

/** @param {import("../../ui/browser/display.js").Display} display */
export default function product(display) {
  display.on("keydown", (event, target) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !(target instanceof HTMLTableCellElement) || !target.matches(".cell")) return;
    const cells = [...(target.closest("table")?.querySelectorAll("td") ?? [])].filter((each) =>
      each.matches(".cell"),
    );
    cells.sort((a, b) => a.cellIndex - b.cellIndex);
    cells.at((cells.indexOf(target) + by) % cells.length)?.focus();
    event.preventDefault();
  });
}
