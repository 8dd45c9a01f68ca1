// Shows every slide whole and lists its faults. It measures what is drawn, and so does not
// rely on the deck's own opinion of what fits.
() => slides.flatMap((slide, index) => {
  show(index, true);
  const faults = new Set();
  const page = slide.querySelector(".page");
  const floor = document.querySelector("footer").getBoundingClientRect().top;
  const check = (box) => {
    const outside = box.left < 0 || box.top < 0 || box.right > 1240 || box.bottom > floor;
    if (box.width && outside) faults.add("overflows");
  };
  for (const element of page.querySelectorAll("img, table, pre, mjx-container > svg")) {
    check(element.getBoundingClientRect());
    if (element.matches("pre") && element.scrollWidth > element.clientWidth + 1) {
      faults.add("overflows");
    }
    if (element.matches("img") && !(element.naturalWidth && element.height >= 350)) {
      faults.add("has a small or broken figure");
    }
  }
  const texts = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode;
    const parent = text.parentElement;
    if (!text.data.trim() || parent.closest("style, svg, mjx-assistive-mml")) continue;
    const isCode = parent.closest("pre, code");
    // A lone dollar sign in a table is part of a bond's name.
    const tex = parent.closest(".outputs") ? /\$.*\$|\\[a-zA-Z]/ : /\$|\\[a-zA-Z]/;
    if (!isCode && tex.test(text.data)) faults.add("has an unrendered formula");
    if (!parent.checkVisibility()) continue;
    const range = document.createRange();
    range.selectNode(text);
    check(range.getBoundingClientRect());
    const size = parseFloat(getComputedStyle(parent).fontSize);
    if (size < (isCode ? 14 : 18)) faults.add("has small text");
  }
  for (const formula of page.querySelectorAll("mjx-container:not([display])")) {
    if (!formula.checkVisibility() || !/^[.,:;?]/.test(formula.nextSibling?.data)) continue;
    const mark = new Range();
    mark.setStart(formula.nextSibling, 0);
    mark.setEnd(formula.nextSibling, 1);
    if (mark.getBoundingClientRect().left < formula.getBoundingClientRect().right - 3) {
      faults.add("starts a line with punctuation");
    }
  }
  // MathJax draws a command that it does not know in red.
  if (slide.querySelector('[data-mml-node="merror"], svg [fill="red"]')) {
    faults.add("has an unrendered formula");
  }
  const content = [...page.querySelectorAll("p, li, table, pre, img")];
  if (!content.some((part) => !part.closest("header") && part.checkVisibility())) {
    faults.add("is empty");
  }
  return [...faults].map((fault) => `slide ${index + 1} ${fault}`);
})
