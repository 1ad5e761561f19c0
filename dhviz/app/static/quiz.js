// The quiz's form goes to the kernel whole, on Enter or Check, and never while it is being filled.
import { PLUGINS } from "./0-plugins.js";

PLUGINS.push((view) => {
  view.root.addEventListener("submit", (event) => {
    if (!event.target.matches(".quiz-form")) return;
    event.preventDefault();
    view.channel.act("quiz_answer", new FormData(event.target).getAll("answer"));
  });
});
