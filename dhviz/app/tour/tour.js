// On a first visit the header's Tour button grows into an offer. It covers and changes nothing.

function isFirstVisit() {
  try {
    const isFirst = !localStorage.getItem("dhviz-tour-offered");
    localStorage.setItem("dhviz-tour-offered", "yes");
    return isFirst;
  } catch {
    return true; // storage is blocked, and an offer this small can be made again
  }
}

/** @param {import("../../widgets/browser/display.js").Display} display */
export default function tour(display) {
  const withdraw = () => display.root.classList.remove("tour-offered");
  let isDecided = !display.isServed; // a notebook has its own introduction
  display.local.tour_decline = () => {
    withdraw();
    display.one("[data-action=tour]").focus();
  };
  display.on("dhviz-draw", () => {
    if (display.one(".tour")) withdraw();
    if (isDecided || !display.one("[data-action=tour]")) return;
    isDecided = true;
    display.root.classList.toggle("tour-offered", isFirstVisit());
  });
}
