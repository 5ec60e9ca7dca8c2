// MathJax centres a numbered equation by leaving room for its number on both sides. A phone has no
// such room, so there equations start at the left. This runs before MathJax, which is deferred.
if (window.MathJax && matchMedia("(max-width: 600px)").matches) {
  window.MathJax.chtml = { displayAlign: "left" };
}

// A browser may break a line between a formula and its punctuation, unless they share an element.
addEventListener("DOMContentLoaded", () => {
  for (const formula of document.querySelectorAll("span.math")) {
    const after = formula.nextSibling;
    const marks = after?.nodeType === Node.TEXT_NODE && after.data.match(/^[.,;:?)]+/);
    if (marks) {
      after.data = after.data.slice(marks[0].length);
      formula.append(marks[0]);
    }
  }
});
