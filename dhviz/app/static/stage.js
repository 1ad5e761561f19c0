// Fit, pan and zoom for the trie and the matrices.

// Measuring an element makes the browser lay out the page, and a new scale makes it do so again.
// So a stage remembers its room, and a drawing, which states its size, is scaled unmeasured.
export class Stages {
  constructor(root) {
    this.root = root;
    this.watched = new Set();
    this.resized = new ResizeObserver((entries) => entries.forEach(({ target }) => fitStage(measured(target))));
  }

  fitAll() {
    const stages = [...this.root.querySelectorAll(".stage")];
    for (const stage of this.watched) {
      if (!stages.includes(stage)) (this.watched.delete(stage), this.resized.unobserve(stage));
    }
    for (const stage of stages.filter((each) => !this.watched.has(each))) {
      this.watched.add(measured(stage));
      this.resized.observe(stage, { box: "border-box" });
    }
    stages.sort((a, b) => Boolean(drawingIn(b)) - Boolean(drawingIn(a))).forEach(fitStage);
  }

  close() {
    this.resized.disconnect();
  }
}

const drawingIn = (stage) => stage.querySelector(".content > svg");
const sizeOf = (element) => [element.offsetWidth, element.offsetHeight];
const measured = (stage) => Object.assign(stage, { room: sizeOf(stage) });

function fitStage(stage) {
  const [content, drawing] = [stage.firstElementChild, drawingIn(stage)];
  const [width, height] = drawing ? ["width", "height"].map((side) => drawing.getAttribute(side)) : sizeOf(content);
  if (!width || !stage.room[0]) return;
  const [least, most] = stage.dataset.fit.split(" ").map(Number);
  const whole = Math.min(stage.room[0] / width, stage.room[1] / height);
  // Below `least` the text is too small to read, so the stage scrolls instead.
  const chosen = stage.chosenScale === 0 ? Math.min(whole, most) : stage.chosenScale;
  const scale = chosen ?? Math.min(Math.max(Math.floor(whole * 49) / 50, least), most);
  if (content.style.zoom !== String(scale)) content.style.zoom = scale;
  if (scale > whole && stage.chosenScale === undefined && drawing) keepInSight(stage);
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
