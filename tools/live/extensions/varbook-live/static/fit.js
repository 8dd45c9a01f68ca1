// Fits the slide in view, and again whenever its code or its outputs change.
import { currentSlide } from "./reveal.js";

// From best to worst. Text never goes below 18px: a slide that needs less must be split.
const STEPS = [
  ["", [28, 26, 24, 22]],
  ["tight", [22, 20]],
  ["tight folded", [24, 22, 20]],
  ["tight", [18]],
  ["tight folded", [18]],
].flatMap(([layout, sizes]) => sizes.map((size) => ({ layout, size })));

function spills(slide) {
  const tooWide = (box) => box.scrollWidth > box.clientWidth + 1;
  return (
    slide.scrollHeight > slide.clientHeight + 1 ||
    [slide, ...slide.querySelectorAll(".cm-scroller")].some(tooWide)
  );
}

// The stylesheet could ask with :has(), but that slows every change to so large a page.
function markOutputs(slide) {
  const parts = ".fragment, .jp-Cell, .jp-OutputArea-child, .jp-MarkdownOutput p";
  for (const part of slide.querySelectorAll(parts)) {
    part.classList.toggle("has-figure", part.querySelector("img") !== null);
    part.classList.toggle("has-output", part.querySelector(".jp-OutputArea-output") !== null);
  }
}

// An editor settles a frame late. Until the content changes, a slide therefore only shrinks:
// otherwise it could flicker between two sizes.
let last = {};

function fit(slide) {
  markOutputs(slide);
  const content = `${slide.id} ${slide.className} ${slide.textContent}`;
  const start = content === last.content ? last.step : 0;
  // Beside a figure, words give way to the picture.
  const largest = slide.querySelector(".has-figure") ? 24 : Infinity;
  for (const [step, { layout, size }] of STEPS.entries()) {
    if (step < start || size > largest) continue;
    slide.dataset.layout = layout;
    slide.style.fontSize = `${size}px`;
    last = { content, step };
    if (!spills(slide)) return;
  }
}

export function keepFitted(slides) {
  function scale() {
    slides.style.setProperty("--scale", Math.min(innerWidth / 1280, innerHeight / 720));
  }
  addEventListener("resize", scale);
  scale();

  let request;
  function refit() {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(() => fit(currentSlide()));
  }
  const sizes = new ResizeObserver(refit);
  slides.querySelectorAll(".jp-Cell").forEach((cell) => sizes.observe(cell));
  new MutationObserver(refit).observe(slides, { childList: true, subtree: true });
  document.addEventListener("slidechanged", refit);
}
