// The entry point that anywidget calls.
import { keepAddress } from "./address.js";
import { Channel } from "./channel.js";
import { followTheme } from "./theme.js";
import { View } from "./view.js";

function render({ model, el }) {
  const isServed = model.get("_is_served");
  const view = new View(el, (...listeners) => new Channel(model, ...listeners), isServed);
  if (isServed) keepAddress(view);
  const themed = followTheme(view.root, (isDark) => view.channel.act("dark", isDark));
  return () => {
    themed.disconnect();
    view.close();
  };
}

export default { render };
