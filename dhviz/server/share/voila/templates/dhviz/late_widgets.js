// Draw a widget that arrives just as Jupyter stops waiting for it, as some do when a class comes in.
//
// Jupyter looks for a widget every 100 ms, for two seconds. If the widgets come later than that, it
// draws them when they do. But if they come during its last pause, it says "model not found" for ever.

const AFTER_THE_PAUSE_MS = 200;

const watch = setInterval(() => {
  const manager = /** @type {any} */ (window).jupyterapp?.widgetManager;
  if (!manager) return;
  clearInterval(watch);
  manager.restored.connect(function announceAgain() {
    manager.restored.disconnect(announceAgain);
    Object.defineProperty(manager, "restoredStatus", { value: false, configurable: true });
    setTimeout(() => {
      delete manager.restoredStatus;
      manager.restored.emit();
    }, AFTER_THE_PAUSE_MS);
  });
}, 30);
