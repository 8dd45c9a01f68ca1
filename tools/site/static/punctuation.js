// A browser may break a line after a formula, and so start the next with a comma or a full stop.
// The site and the slides both load this file.
function keepPunctuationAfter(formulas) {
  for (const formula of document.querySelectorAll(formulas)) {
    const text = formula.nextSibling;
    const marks = text?.nodeType === Node.TEXT_NODE && text.data.match(/^[.,:;?!)]+/);
    if (!marks) continue;
    text.splitText(marks[0].length);
    const unbroken = document.createElement("span");
    unbroken.style.whiteSpace = "nowrap";
    formula.before(unbroken);
    unbroken.append(formula, text);
  }
}

// Sphinx marks its formulas. A deck's exist only once MathJax has run, so deck.js asks again.
addEventListener("DOMContentLoaded", () => keepPunctuationAfter(".bd-article span.math"));
