// On a first visit the header's Tour button grows into an offer. It covers and changes nothing.
import { PLUGINS } from "./0-plugins.js";

function isFirstVisit() {
  try {
    const isFirst = !localStorage.getItem("dhviz-tour-offered");
    localStorage.setItem("dhviz-tour-offered", "yes");
    return isFirst;
  } catch {
    return true; // storage is blocked, and an offer this small can be made again
  }
}

PLUGINS.push((view) => {
  const { root } = view;
  const withdraw = () => root.classList.remove("tour-offered");
  let isDecided = !root.classList.contains("served"); // a notebook has its own introduction
  view.local.tour_decline = () => {
    withdraw();
    root.querySelector("[data-action=tour]").focus();
  };
  root.addEventListener("dhviz-update", () => {
    if (root.querySelector(".tour")) withdraw();
    if (isDecided || !root.querySelector("[data-action=tour]")?.offsetParent) return;
    isDecided = true;
    root.classList.toggle("tour-offered", isFirstVisit());
  });
});
