// A chart or map is one stop for the Tab key, and the arrow keys move among its marks.
for (const group of document.querySelectorAll("[data-arrow-keys]")) {
  const marks = [...group.querySelectorAll("a[href]")];
  marks.forEach((mark, index) => mark.setAttribute("tabindex", index ? -1 : 0));

  group.addEventListener("keydown", (event) => {
    const index = marks.indexOf(event.target);
    const moves = {
      ArrowLeft: index - 1,
      ArrowUp: index - 1,
      ArrowRight: index + 1,
      ArrowDown: index + 1,
      Home: 0,
      End: marks.length - 1,
    };
    const next = marks[moves[event.key]];
    if (!next || event.altKey || event.metaKey) return;
    event.preventDefault();
    for (const mark of marks) mark.setAttribute("tabindex", mark === next ? 0 : -1);
    next.focus();
  });
}
