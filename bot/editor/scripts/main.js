/** Starts the editor with the map that the page holds, and wires up the toolbar, the keys and dropped files. */

import { readCsv } from "./csv.js";
import { ask, input, onClick, onTyping, part, say } from "./dom.js";
import { Drafts } from "./drafts.js";
import { Editor } from "./editor.js";
import { openFile, save, withPicture, workFrom } from "./files.js";
import { emptyHexMap, gridOver, setGrid } from "./hex_map.js";
import { readPicture, turned } from "./picture.js";
import { emptyRouteMap } from "./route_map.js";
import { Refusal, count, tidy } from "./text.js";
import { HEX_RULESETS, STYLES } from "./vocabulary.js";
import { copyOf } from "./work.js";

/** @import { Sheet } from "./csv.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Work } from "./work.js" */

/**
 * What bot/editor/page.py puts in the page.
 * @typedef {object} Contents
 * @property {string} key
 * @property {string} name
 * @property {string} ruleset
 * @property {string} note
 * @property {string} text A table as CSV.
 * @property {Sheet[]} sheets A table as a workbook's sheets.
 * @property {string} picture In base64.
 * @property {number[] | null} size The size of picture that the table's coordinates refer to.
 */

const ZOOM_STEP = 1.4;

/** @param {string} name @param {string} ruleset @param {Picture | null} picture @returns {Work} */
function blankWork(name, ruleset, picture) {
  const onHexes = HEX_RULESETS.find((known) => known === ruleset);
  const map = onHexes ? emptyHexMap(onHexes) : emptyRouteMap();
  const work = { name, map, picture: null };
  return picture ? withPicture(work, picture) : work;
}

/** @param {Contents} contents */
async function openingWork({ name, ruleset, text, sheets, picture, size }) {
  const bytes = Uint8Array.from(atob(picture), (letter) => letter.charCodeAt(0));
  const opened = (picture && (await readPicture(new Blob([bytes]), size))) || null;
  if (!text && !sheets.length) return blankWork(name, ruleset, opened);
  return workFrom(name, text ? readCsv(text) : sheets, opened, ruleset);
}

/** Only what is no refusal goes on to the console. @param {unknown} error @param {Event} [event] */
function report(error, event) {
  if (error instanceof Refusal) event?.preventDefault();
  say(
    error instanceof Refusal ? error.message : `Something went wrong, and nothing was changed: ${error}`,
    true,
  );
}

/** @param {Editor} editor @param {File[]} files */
async function open(editor, files) {
  let work = copyOf(editor.work);
  for (const file of files) work = await openFile(file, work);
  editor.history.replace(work);
  say(`Opened ${files.map((file) => file.name).join(" and ")}. Undo brings back what was here.`);
}

/** @param {Editor} editor @param {boolean} isTableAlone */
function saveAndSay(editor, isTableAlone) {
  const [file, left] = [save(editor.work, isTableAlone), editor.mistakes.length];
  const { map } = editor.work;
  const rules = map.kind === "hexes" ? `, with the ruleset ${map.ruleset}` : "";
  if (left) say(`Saved ${file}. The bot will take it once you have mended ${count(left, "thing")}.`, true);
  else
    say(`Saved ${file}. In Discord, attach it to “/campaign create” or “/campaign map” as map_file${rules}.`);
}

/** @param {Editor} editor */
function wireToolbar(editor) {
  const { history, viewport } = editor;
  onClick("new", async () => {
    const kinds = ["Locations and routes", ...HEX_RULESETS.map((ruleset) => `Hexes, for ${ruleset}`)];
    const kind = await ask("What kind of map?", kinds);
    if (kind === undefined) return;
    const { name, picture } = editor.work;
    history.replace(blankWork(picture ? name : "", ["", ...HEX_RULESETS][kind], picture));
  });
  for (const id of ["open", "welcome-open"]) onClick(id, () => input("file").click());
  input("file").addEventListener("change", () => {
    const files = [...(input("file").files ?? [])];
    input("file").value = "";
    if (files.length) open(editor, files);
  });
  onClick("save", () => saveAndSay(editor, false));
  onClick("save-table", () => saveAndSay(editor, true));
  onClick("undo", () => history.undo());
  onClick("redo", () => history.redo());
  onClick("zoom-in", () => viewport.zoom(ZOOM_STEP));
  onClick("zoom-out", () => viewport.zoom(1 / ZOOM_STEP));
  onClick("fit", () => editor.fit());
  onTyping("map-name", (text, step) => history.change((work) => (work.name = tidy(text)), step));
}

/** @param {Editor} editor */
function wirePanel(editor) {
  const { history } = editor;
  for (const button of part("tabs").querySelectorAll("button")) {
    button.addEventListener("click", () => editor.openTab(button.value));
  }
  onClick("propose-starts", () => editor.tab.propose?.());
  part("style").addEventListener("change", () =>
    history.change(({ map }) => (map.style = STYLES.filter((word) => input(word).checked))),
  );
  onClick("remove-picture", () => history.change((work) => (work.picture = null)));
  onClick("turn-picture", async () => {
    const picture = editor.work.picture && (await turned(editor.work.picture));
    history.change((work) => {
      work.picture = picture;
      if (picture && work.map.kind === "hexes") setGrid(work.map, gridOver(work.map.grid, picture));
    });
  });
}

/** @param {Editor} editor */
function wireKeys(editor) {
  const { history, viewport } = editor;
  /** @type {Record<string, (() => void) | undefined>} */
  const onMap = {
    "+": () => viewport.zoom(ZOOM_STEP),
    "=": () => viewport.zoom(ZOOM_STEP),
    "-": () => viewport.zoom(1 / ZOOM_STEP),
    0: () => editor.fit(),
    n: () => editor.aimAtNext(1),
    p: () => editor.aimAtNext(-1),
  };
  viewport.canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const tab = editor.tabNames[Number(key) - 1];
    if (tab) editor.openTab(tab);
    onMap[key]?.();
    editor.tab.key?.(key);
  });
  document.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    const key = event.key.toLowerCase();
    const isTyping =
      event.target instanceof HTMLInputElement && ["text", "number"].includes(event.target.type);
    if (key === "s") saveAndSay(editor, false);
    else if (key === "o") input("file").click();
    else if (!["y", "z"].includes(key) || (isTyping && event.target !== input("name-box"))) return;
    else if (key === "y" || event.shiftKey) history.redo();
    else history.undo();
    if (event.target === input("name-box")) viewport.canvas.focus();
    event.preventDefault();
  });
}

/** @param {Editor} editor */
function wireDrops(editor) {
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer?.files.length) open(editor, [...event.dataTransfer.files]);
  });
  document.addEventListener("paste", (event) => {
    const isForField = event.target instanceof HTMLInputElement;
    if (!isForField && event.clipboardData?.files.length) open(editor, [...event.clipboardData.files]);
  });
}

addEventListener("error", (event) => report(event.error, event));
addEventListener("unhandledrejection", (event) => report(event.reason, event));
// A message stays until the next thing is tried.
document.addEventListener("pointerdown", () => say(""), { capture: true });

/** @type {Contents} */
const contents = JSON.parse(part("contents").textContent ?? "");
const drafts = new Drafts(contents.key, (hasFailed) => (part("not-kept").hidden = !hasFailed));
say(contents.note);
const opening = await openingWork(contents).catch((error) => {
  report(error);
  return blankWork("", contents.ruleset, null);
});
export const theEditor = new Editor(opening, drafts);
const draft = await drafts.load();
if (draft) {
  theEditor.history.replace(draft);
  say("This is your work as you left it. Undo goes back to what the page first held.");
}
for (const wire of [wireToolbar, wirePanel, wireKeys, wireDrops]) wire(theEditor);
addEventListener("beforeunload", (event) => {
  if (!drafts.isKept) event.preventDefault();
});
document.body.inert = false;
