// Choosing a fact highlights the words it came from. The server has cut the text into pieces
// whose ids are their offsets, so no characters are counted here.
(() => {
  const byId = (id) => document.getElementById(id);
  const source = byId("text");
  const text = byId("report-text");
  const inspector = byId("inspector");
  const pieces = [...text.children].map((element) => ({ element, start: +element.id.slice(1) }));

  let chosen = null; // The link, its spans, and which of them is in view.

  // For the scripts of the scanned pages and of editing, where the page has them.
  const announce = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));

  function clearMarks() {
    for (const mark of text.querySelectorAll("mark")) mark.replaceWith(...mark.childNodes);
  }

  function drawMarks(spans, current) {
    clearMarks();
    for (const { element, start } of pieces) {
      const covers = ([from, to]) => from <= start && start < to;
      if (!spans.some(covers)) continue;
      const mark = document.createElement("mark");
      mark.classList.toggle("current", covers(current));
      mark.append(...element.childNodes);
      element.append(mark);
    }
  }

  // Scrolls the text's own pane, so that the facts stay where the reader left them.
  function scrollTextTo(element, share) {
    const pane = text.getBoundingClientRect();
    const visibleHeight = Math.min(pane.bottom, innerHeight) - pane.top;
    text.scrollTop += element.getBoundingClientRect().top - pane.top - visibleHeight * share;
  }

  function describe({ label, spans, sources, index, doubt }) {
    if (!spans.length) return `${label}: no words of the text are recorded for this value.`;
    const place = spans.length > 1 ? `, ${index + 1} of ${spans.length}` : "";
    return label + place + (sources[index] ? ` (${sources[index]})` : "") + (doubt ? `. ${doubt}` : "");
  }

  function show() {
    inspector.hidden = false;
    source.classList.add("open");
    byId("inspector-status").textContent = describe(chosen);
    byId("inspector-next").hidden = chosen.spans.length < 2;
    byId("inspector-correction").hidden = !chosen.correction;
    byId("correction-line").textContent = chosen.correction ?? "";
    drawMarks(chosen.spans, chosen.spans[chosen.index]);
    chosen.link?.scrollIntoView({ block: "nearest" });
    const mark = text.querySelector("mark.current");
    if (mark) scrollTextTo(mark, 0.3);
    announce("words-chosen", chosen.spans[chosen.index]);
  }

  function choose(link, { label, values, spans, sources = "", correction, doubt }) {
    chosen?.link?.removeAttribute("aria-current");
    link?.setAttribute("aria-current", "true");
    chosen = {
      link,
      label,
      spans: spans ? spans.split(" ").map((span) => span.split("-").map(Number)) : [],
      sources: sources.split("|"),
      correction,
      doubt,
      index: 0,
    };
    announce("fact-chosen", JSON.parse(values ?? "{}"));
    show();
  }

  function showNext() {
    chosen.index = (chosen.index + 1) % Math.max(chosen.spans.length, 1);
    show();
  }

  function close() {
    if (!chosen) return;
    const { link } = chosen;
    chosen = null;
    inspector.hidden = true;
    source.classList.remove("open");
    link?.removeAttribute("aria-current");
    link?.focus({ preventScroll: true });
    clearMarks();
    announce("words-chosen", null);
  }

  document.addEventListener("click", (event) => {
    if (event.target.closest("a.doubted")) byId("doubts").open = true;
    const link = event.target.closest("a.fact, a[data-part]");
    if (!link || event.ctrlKey || event.metaKey) return;
    if (link.matches("[data-part]")) {
      if (text.scrollHeight <= text.clientHeight) return; // The page scrolls, not the pane.
      scrollTextTo(byId(link.hash.slice(1)), 0.02);
    } else if (link === chosen?.link) {
      showNext();
    } else {
      choose(link, link.dataset);
    }
    event.preventDefault();
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && close());
  byId("inspector-next").addEventListener("click", showNext);
  byId("inspector-close").addEventListener("click", close);

  document.addEventListener("text-shown", () => chosen && show());
  if (text.dataset.asked) choose(null, { label: "The words you looked for", spans: text.dataset.asked });
})();
