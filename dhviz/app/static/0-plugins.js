// A feature that needs the browser's help pushes a function here, which each new view calls.
// It may add to `view.local`, and listen for "dhviz-update" on `view.root`.
export const PLUGINS = [];
