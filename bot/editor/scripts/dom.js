/** The page's own elements. Text goes into them only as text. */

/** @template {HTMLElement} T @param {string} id @param {new () => T} kind @returns {T} */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no ${kind.name} with the id ${id}.`);
  return found;
}

/** @param {string} id */
export const part = (id) => byId(id, HTMLElement);
/** @param {string} id */
export const input = (id) => byId(id, HTMLInputElement);
/** @param {string} id */
export const select = (id) => byId(id, HTMLSelectElement);

/** @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties @param {(Node | string)[]} children */
export function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} id @param {() => void} action */
export function onClick(id, action) {
  part(id).addEventListener("click", action);
}

/** Each visit to the field is one step to undo.
 * @param {string} id @param {(text: string, step: object) => void} action */
export function onTyping(id, action) {
  let step = {};
  input(id).addEventListener("focus", () => (step = {}));
  input(id).addEventListener("input", () => action(input(id).value, step));
}

/** Leaves alone a field that is being typed in. @param {string} id @param {string | number} value */
export function showValue(id, value) {
  if (document.activeElement !== input(id)) input(id).value = String(value);
}

/** @typedef {{value: string, label?: string, colour?: string}} Choice */

/** Fills a group with radio buttons, keeping the choice if it is still offered.
 * @param {string} id @param {Choice[]} choices */
export function offer(id, choices) {
  const offered = JSON.stringify(choices);
  if (part(id).dataset.offered === offered) return;
  part(id).dataset.offered = offered;
  const kept = choices.find(({ value }) => value === chosen(id)) ?? choices[0];
  const labels = choices.map((choice) => {
    const radio = element("input", {
      type: "radio",
      name: id,
      value: choice.value,
      checked: choice === kept,
    });
    return element("label", {}, radio, ...swatch(choice.colour), choice.label ?? choice.value);
  });
  part(id).replaceChildren(...labels);
}

/** @param {string | undefined} colour */
export function swatch(colour) {
  if (!colour) return [];
  const square = element("span", { className: "swatch" });
  square.style.background = colour;
  return [square];
}

/** The value of the group's radio button that is on. @param {string} id */
export function chosen(id) {
  return [...part(id).querySelectorAll("input")].find((radio) => radio.checked)?.value;
}

/** @param {string} text @param {boolean} [isProblem] */
export function say(text, isProblem = false) {
  part("status").textContent = text;
  part("status").classList.toggle("problem", isProblem);
}

/** @param {string} question @param {string[]} answers @returns {Promise<number | undefined>} */
export function ask(question, answers) {
  const dialog = byId("question", HTMLDialogElement);
  const buttons = answers.map((answer, index) => element("button", { value: String(index) }, answer));
  const cancel = element("button", { value: "" }, "Cancel");
  dialog.replaceChildren(
    element("form", { method: "dialog" }, element("h2", {}, question), ...buttons, cancel),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue ? Number(dialog.returnValue) : undefined);
  });
}
