// When an action removes the control that had the focus, the kernel says where the focus goes.
import { PLUGINS } from "./0-plugins.js";

PLUGINS.push(({ root }) => {
  root.addEventListener("dhviz-update", ({ detail }) => {
    if (!detail.isOurs) return;
    for (const { focusOn } of detail.effects ?? []) if (focusOn) root.querySelector(focusOn)?.focus();
  });
});
