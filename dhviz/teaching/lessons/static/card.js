// A question's form. Python writes it and marks it; this carries the answer there and back.
function render({ model, el }) {
  el.innerHTML = model.get("form");
  const form = el.firstElementChild;
  const status = form.querySelector("[role=status]");
  const fields = form.querySelector("fieldset");

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    model.send({ answer: form.elements.answer.value });
  });
  // JupyterLab cancels what Enter would do, so do it here.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (event.target.matches("button")) event.target.click();
    else form.requestSubmit();
  });
  status.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    status.focus(); // the button is about to go
    model.send({ wants: "working" });
  });

  const showFeedback = () => (status.innerHTML = model.get("feedback"));
  function showDone() {
    if (!model.get("is_done")) return;
    if (fields.contains(document.activeElement)) status.focus({ preventScroll: true });
    form.elements.answer.value = model.get("given");
    fields.disabled = true;
  }
  model.on("change:feedback", showFeedback);
  model.on("change:is_done", showDone);
  showFeedback();
  showDone();
}

export default { render };
