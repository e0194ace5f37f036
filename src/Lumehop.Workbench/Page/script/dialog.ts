/** Asks for some values. It stays open, with the reason, if `submit` is refused. */
function wbAsk(
  title: string,
  text: string,
  fields: WbField[],
  verb: string,
  submit: (values: WbValues) => Promise<unknown>,
): HTMLFormElement {
  const errors = html("div", { role: "alert" });
  const confirm = html("button", { type: "submit", class: "primary" }, verb);
  const actions = html(
    "div",
    { class: "actions" },
    button("Cancel", () => dialog.close()),
    confirm,
  );
  const form = html("form", {}, html("h2", {}, title), html("p", { class: "hint" }, text), ...fields.map(WbParts.field), errors, actions);
  const dialog = html("dialog", { "aria-label": title }, form);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    confirm.disabled = true;
    try {
      await submit(WbParts.valuesOf(form));
      dialog.close();
    } catch (fault) {
      errors.replaceChildren(WbParts.notice("bad", WbRefusal.errorsOf(fault).map(WbParts.error)));
    }
    confirm.disabled = false;
  });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return form;
}
