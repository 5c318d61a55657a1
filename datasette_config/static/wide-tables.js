// Marks each table that is wider than the screen, so that the style sheet can say that it scrolls.
(() => {
  const observer = new ResizeObserver((frames) => {
    for (const { target } of frames) {
      requestAnimationFrame(() => target.classList.toggle("is-cut", target.scrollWidth > target.clientWidth));
    }
  });
  for (const frame of document.querySelectorAll(".scrolls:has(table)")) observer.observe(frame);
})();
