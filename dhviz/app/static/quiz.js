// The quiz's form goes to the kernel whole, on Enter or Check, and never while it is being filled.
import { PLUGINS } from "./0-plugins.js";

PLUGINS.push((view) => {
  // Under Play, the question would change before its answer arrived.
  view.root.addEventListener("focusin", ({ target }) => target.closest(".quiz-form") && view.player.pause());
  view.root.addEventListener("submit", (event) => {
    if (!event.target.matches(".quiz-form")) return;
    event.preventDefault();
    view.channel.act("quiz_answer", new FormData(event.target).getAll("answer"));
  });
});
