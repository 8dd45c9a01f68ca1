// Fits a slide in the browser that shows it, since fonts differ between machines.
"use strict";

// From best to worst. Text never goes below 18px: a slide that needs less must be split.
const LAYOUTS = [
  ["", [32, 30, 28, 26, 24, 22]],
  ["beside", [26, 24, 22]],
  ["tight", [22, 20]],
  ["beside tight", [22, 20]],
  ["tight", [18]],
  ["beside tight", [18]],
  ["beside narrow tight", [20, 18]],
  ["folded tight", [24, 22, 20, 18]],
];

function spills(page) {
  const tooWide = (box) => box.scrollWidth > box.clientWidth + 1;
  return (
    page.scrollHeight > page.clientHeight + 1 ||
    [page, ...page.querySelectorAll(".code pre")].some(tooWide)
  );
}

function fit(page) {
  for (const [layout, sizes] of LAYOUTS) {
    for (const size of sizes) {
      // Beside a figure, words give way to the picture.
      if (size > 24 && page.querySelector("img")) continue;
      page.className = `page ${layout}`;
      page.style.fontSize = `${size}px`;
      if (!spills(page)) return;
    }
  }
}
