/** Reports what the user does with the controls of optviz/web/forms/widgets.py. */

/**
 * Listens to the browser's own events, which a control rebuilt by the server never fires.
 * @param {HTMLElement} form
 * @param {(key: string, value: string, typed: boolean) => void} onEdit
 * @param {AbortSignal} signal
 */
export function watchForm(form, onEdit, signal) {
  /** @param {Event} event */
  const onInput = ({ target: control }) => {
    if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement)) return;
    const field = control.closest(".field");
    const stops = JSON.parse(field?.querySelector(".track")?.getAttribute("data-stops") ?? "[]");
    let { value } = control;
    if (control instanceof HTMLInputElement && control.type === "checkbox") {
      value = String(control.checked);
    } else if (control.type === "range") {
      value = String(stops[Number(value)]);
      setControl(field?.querySelector("[type=text]"), value);
    } else if (stops.length) {
      const number = Number.parseFloat(value.replace(",", "."));
      if (!Number.isNaN(number))
        setControl(field?.querySelector("[type=range]"), nearest(stops, number));
    }
    onEdit(control.name, value, control.type === "text");
  };
  form.addEventListener("input", onInput, { signal });
}

/**
 * @param {Element | null | undefined} control
 * @param {string | number} value
 */
export function setControl(control, value) {
  if (control) dash_clientside.set_props(control.id, { value });
}

/** @param {number[]} stops @param {number} value */
function nearest(stops, value) {
  const gaps = stops.map((stop) => Math.abs(stop - value));
  return gaps.indexOf(Math.min(...gaps));
}
