// Moves through the slides, keeps the number in the address, and feeds the notes window.
"use strict";

const slides = [...document.querySelectorAll("main > section")];
let place = 0;
let notesWindow = null;

function show(wanted, whole = false) {
  slides[place].querySelector(":focus")?.blur();
  slides[place].classList.remove("current");
  place = Math.max(0, Math.min(slides.length - 1, wanted));
  const slide = slides[place];
  slide.classList.add("current");
  document.body.classList.remove("show-code");
  for (const step of slide.querySelectorAll(".fragment")) {
    step.classList.toggle("waiting", !whole);
  }
  fit(slide.querySelector(".page"));
  document.getElementById("number").textContent = `${place + 1} / ${slides.length}`;
  history.replaceState(null, "", `#${place + 1}`);
  writeNotes();
}

function forward() {
  const step = slides[place].querySelector(".waiting");
  if (step) step.classList.remove("waiting");
  else if (place < slides.length - 1) show(place + 1);
}

function back() {
  const step = [...slides[place].querySelectorAll(".fragment:not(.waiting)")].at(-1);
  if (step) step.classList.add("waiting");
  else if (place > 0) show(place - 1, true);
}

function openNotes() {
  notesWindow = window.open("", "notes", "width=720,height=560");
  if (!notesWindow) return; // the browser blocked it, and says so itself
  notesWindow.document.title = `Notes: ${document.title}`;
  notesWindow.document.body.style.cssText = "font: 22px/1.45 Arial, sans-serif; margin: 1em";
  notesWindow.document.head.append(MathJax.svgStylesheet().cloneNode(true));
  notesWindow.document.head.insertAdjacentHTML("beforeend", "<style>img{max-width:100%}</style>");
  notesWindow.onkeydown = onKey;
  notesWindow.oninput = showFrame;
  notesWindow.onpointerup = notesWindow.onclick = letGo;
  writeNotes();
}

function writeNotes() {
  if (!notesWindow || notesWindow.closed) return;
  const notes = slides[place].querySelector("aside").innerHTML || "<p><i>No notes.</i></p>";
  notesWindow.document.body.innerHTML = `<h3>Slide ${place + 1} of ${slides.length}</h3>${notes}`;
}

const KEYS = {
  arrowright: forward,
  arrowdown: forward,
  pagedown: forward,
  " ": forward,
  arrowleft: back,
  arrowup: back,
  pageup: back,
  home: () => show(0),
  end: () => show(slides.length - 1, true),
  s: openNotes,
  c: () => document.body.classList.toggle("show-code"),
  f: () => document.documentElement.requestFullscreen(),
};

// The keys that a control needs while it has the focus. A clicker's always move the slides.
const OWN_KEYS = { text: /^(?!page)/, range: /^(arrow|home|end)/, submit: /^ $/ };

function onKey(event) {
  const key = event.key?.toLowerCase();
  if (key === "escape") event.target.blur?.();
  if (!KEYS[key] || event.ctrlKey || event.metaKey || event.altKey) return;
  if (OWN_KEYS[event.target.type]?.test(key)) return;
  event.preventDefault();
  KEYS[key]();
}

// A slider that was dragged gives the arrows back. One that Tab reached keeps them.
function letGo({ view }) {
  view.document.querySelector("[type=range]:focus")?.blur();
}

const CONTROLS = "a, summary, .vh-controls";
const isSelecting = () => !getSelection().isCollapsed;
let pressMeansMore = false;

// By the time of the click, a selection is cleared and a drag may have left its slider.
function onPress({ target }) {
  pressMeansMore =
    target.closest(CONTROLS) || isSelecting() || document.activeElement.type === "text";
}

function onClick(event) {
  letGo(event);
  if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
  if (!pressMeansMore && !event.target.closest(CONTROLS) && !isSelecting()) forward();
}

// Two quick clicks are two steps, and must not select a word.
function onMouseDown(event) {
  if (event.detail > 1 && !event.target.closest(CONTROLS)) event.preventDefault();
}

function scale() {
  const factor = Math.min(innerWidth / 1280, innerHeight / 720);
  document.querySelector("main").style.transform = `scale(${factor})`;
}

function followAddress() {
  show((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

addEventListener("load", async () => {
  await MathJax.startup.promise; // a formula has no size until it is typeset
  keepPunctuationAfter("mjx-container:not([display])");
  addEventListener("keydown", onKey);
  addEventListener("pointerdown", onPress);
  addEventListener("pointerup", letGo);
  addEventListener("mousedown", onMouseDown);
  addEventListener("click", onClick);
  addEventListener("submit", () => fit(slides[place].querySelector(".page"))); // for the verdict
  addEventListener("resize", scale);
  addEventListener("hashchange", followAddress);
  scale();
  followAddress();
});
