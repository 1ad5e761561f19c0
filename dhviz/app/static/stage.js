// Fit, pan and zoom for the trie and the matrices.

export function fitStage(stage) {
  const content = stage.firstElementChild;
  if (!content.offsetWidth) return;
  const [least, most] = stage.dataset.fit.split(" ").map(Number);
  const whole = Math.min(stage.offsetWidth / content.offsetWidth, stage.offsetHeight / content.offsetHeight);
  // Below `least` the text is too small to read, so the stage scrolls instead.
  const chosen = stage.chosenScale === 0 ? Math.min(whole, most) : stage.chosenScale;
  const scale = chosen ?? Math.min(Math.max(Math.floor(whole * 49) / 50, least), most);
  if (content.style.zoom !== String(scale)) content.style.zoom = scale;
  if (scale > whole && stage.chosenScale === undefined) keepInSight(stage);
}

function keepInSight(stage) {
  const target = [...stage.querySelectorAll(".node.context")].at(-1)?.getBoundingClientRect();
  const window = stage.getBoundingClientRect();
  if (!target || (target.left > window.left && target.right < window.right)) return;
  stage.scrollLeft += target.left - window.left - window.width / 2;
}

// A factor of 0 fits the whole picture, however small that makes it.
export function zoomStage(stage, factor) {
  const before = Number(stage.firstElementChild.style.zoom || 1);
  const [x, y] = [stage.clientWidth / 2, stage.clientHeight / 2];
  const [left, top] = [stage.scrollLeft + x, stage.scrollTop + y];
  stage.chosenScale = factor && Math.min(Math.max(before * factor, 0.1), 4);
  fitStage(stage);
  const ratio = Number(stage.firstElementChild.style.zoom) / before;
  stage.scrollTo(left * ratio - x, top * ratio - y);
}

export function listenToStages(root) {
  const stageOf = (event) => event.target.closest(".pannable .stage");
  root.addEventListener("wheel", (event) => {
    if (!stageOf(event) || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    zoomStage(stageOf(event), Math.exp(-event.deltaY / 400));
  }, { passive: false });
  root.addEventListener("pointerdown", (down) => {
    const stage = stageOf(down);
    if (!stage || down.pointerType !== "mouse" || down.button) return; // a finger scrolls by itself
    if (down.target === stage && (down.offsetX > stage.clientWidth || down.offsetY > stage.clientHeight)) return;
    const [left, top] = [stage.scrollLeft + down.clientX, stage.scrollTop + down.clientY];
    stage.setPointerCapture(down.pointerId);
    stage.onpointermove = (move) => stage.scrollTo(left - move.clientX, top - move.clientY);
    stage.onlostpointercapture = () => (stage.onpointermove = null);
  });
}
