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

// ---- Search results quote a page's prose, without its code and with its formulas as plain text.

const SYMBOLS = {
  alpha: "α", beta: "β", gamma: "γ", delta: "δ", varepsilon: "ε", zeta: "ζ", eta: "η", theta: "θ",
  kappa: "κ", lambda: "λ", mu: "μ", nu: "ν", xi: "ξ", pi: "π", rho: "ρ", sigma: "σ", phi: "φ",
  varphi: "φ", chi: "χ", psi: "ψ", omega: "ω", Delta: "Δ", Lambda: "Λ", Phi: "Φ", ell: "ℓ",
  le: "≤", ge: "≥", times: "×", to: "→",
};

// A short formula as text. One that needs typesetting becomes an ellipsis.
function asText(tex) {
  const text = tex
    .replace(/\\[()]|\\[,;]/g, "")
    .replace(/\\([a-zA-Z]+)/g, (command, name) => SYMBOLS[name] ?? command)
    .replace(/\^\{(-?\d+)\}|\^(\d)/g, (_, many, one) =>
      [...(many ?? one)].map((digit) => (digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit])).join(""),
    )
    .replace(/_\{(\w+)\}|_(\w)/g, "$1$2");
  return /[\\{}^]/.test(text) ? "…" : text;
}

function proseOf(html, anchor) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const article = page.querySelector("article.bd-article");
  const unwanted = ".headerlink, script, style, pre, .cell_input, summary, table, .text_html, dt.sig";
  article.querySelectorAll(unwanted).forEach((element) => element.remove());
  article.querySelectorAll("div.math").forEach((element) => element.replaceWith(" … "));
  article.querySelectorAll(".math").forEach((element) => element.replaceWith(asText(element.textContent)));
  const part = anchor && page.getElementById(anchor.slice(1));
  return (part || article).textContent.replace(/\s+/g, " ");
}

addEventListener("DOMContentLoaded", () => {
  if (typeof Search !== "undefined") Search.htmlToText = proseOf;
});

// ---- A book that is opened from disk

// A browser will neither fetch nor download a file for such a page, but it will run a script. So
// the search quotes nothing, and _extensions/edition.py writes each source as a call of saveSource.
function saveSource(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

if (location.protocol === "file:") {
  DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
  addEventListener("click", (event) => {
    const button = event.target.closest?.(".btn-download-source-button");
    if (!button) return;
    event.preventDefault();
    document.head.append(Object.assign(document.createElement("script"), { src: `${button.href}.js` }));
  });
}
