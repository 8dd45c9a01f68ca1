// Turns RISE's page into the book's show: its code run, its slides fitted, nothing saved.
import { keepFitted } from "./fit.js";
import { bindKeys } from "./keys.js";
import { styleNotesWindow } from "./notes.js";
import { tellReveal } from "./reveal.js";

// RISE passes only some of reveal.js's settings on, so they go to reveal.js itself.
const REVEAL = {
  disableLayout: true, // its scaling lags behind the window, so fit.js does it
  center: false,
  controls: false,
  slideNumber: "c/t",
  transition: "none",
  navigationMode: "linear", // or the right arrow would pass over subslides
};

// RISE forgets the slide in the address, so a reload or the notes would go back to the title.
const asked = location.hash.match(/\d+/g)?.map(Number);

const HEADINGS = /^#{1,3} .+$/gm;
const hasTag = (cell, tag) => cell.model.getMetadata("tags")?.includes(tag) ?? false;

export function plugin(CodeCell) {
  return {
    id: "varbook-live:show",
    autoStart: true,
    activate(app) {
      const style = { rel: "stylesheet", href: new URL("show.css", import.meta.url) };
      document.head.append(Object.assign(document.createElement("link"), style));
      const start = () => present(app.shell.currentWidget, CodeCell);
      document.addEventListener("ready", start, { once: true }); // reveal.js's event
    },
  };
}

function present(panel, CodeCell) {
  // RISE saves every two minutes, which would store a lecture's experiments in the chapter.
  panel.context.save = async () => {};
  tellReveal("configure", REVEAL);
  if (asked) tellReveal("slide", ...asked);
  label(panel.content.widgets);
  keepFitted(panel.content.node);
  styleNotesWindow();

  async function run(cell) {
    cell.model.trusted = true; // as JupyterLab does: the output is about to be our own
    const reply = await CodeCell.execute(cell, panel.sessionContext);
    shortenErrors(cell.model.outputs);
    return reply?.content.status === "ok";
  }
  bindKeys(panel.content, run);
  // The notes window previews the show twice over, on the same kernel.
  if (!new URLSearchParams(location.search).has("receiver")) runChapter(panel, run);
}

// A traceback would fill the screen, and its last line is all that a room needs.
function shortenErrors(outputs) {
  for (let place = 0; place < outputs.length; place++) {
    const output = outputs.get(place).toJSON();
    if (output.output_type !== "error") continue;
    const line = `The code stopped. ${output.ename}: ${output.evalue.split("\n")[0]}`;
    outputs.set(place, { ...output, traceback: [line] });
  }
}

// Gives the stylesheet what only the notebook knows.
function label(cells) {
  let section = "";
  cells.forEach((cell, place) => {
    cell.node.dataset.place = place;
    for (const tag of ["interactive", "show-code", "conclusion"]) {
      cell.toggleClass(tag, hasTag(cell, tag));
    }
    if (hasTag(cell, "solution")) cell.addClass("reveal-skip");
    if (cell.node.closest(".reveal-skip")) return;
    const source = cell.model.type === "markdown" ? cell.model.sharedModel.source : "";
    section = source.match(HEADINGS)?.at(-1).replace(/^#+ |[$`*]/g, "") ?? section;
    const { dataset } = cell.node.closest("section");
    if (cell.node.closest("aside") || "heading" in dataset) return;
    const title = cell.model.getMetadata("varhelpers")?.title;
    if (title) Object.assign(dataset, { section, heading: title });
    else dataset.heading = source.startsWith("#") ? "" : section;
    cell.toggleClass("only-heading", Boolean(title && source && !source.replace(HEADINGS, "").trim()));
  });
}

// A slider needs a kernel that has run the cells above it, those on no slide included.
async function runChapter(panel, run) {
  const status = Object.assign(document.createElement("div"), { id: "run-status" });
  panel.node.append(status);
  function report(state, text) {
    document.body.dataset.run = state;
    status.textContent = text;
  }
  report("running", "Running the chapter's code…");
  await panel.sessionContext.ready;
  for (const cell of panel.content.widgets) {
    const isAnswer = hasTag(cell, "exercise") || hasTag(cell, "solution");
    if (cell.model.type !== "code" || isAnswer || !cell.model.sharedModel.source.trim()) continue;
    if (!(await run(cell).catch(() => false))) {
      const place = cell.node.dataset.place;
      return report("failed", `cell ${place} failed, so the code after it has not run`);
    }
  }
  report("done", "");
}
