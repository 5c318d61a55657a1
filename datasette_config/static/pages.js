// The scanned pages beside the facts: leafing, enlarging, and a box round the chosen words.
(() => {
  const byId = (id) => document.getElementById(id);
  const pages = byId("pages");
  if (!pages) return;
  const pane = pages.querySelector(".page-window");
  const image = pages.querySelector("img");
  const [first, last] = [+pages.dataset.first, +pages.dataset.last];
  let number = first;
  let boxes = {}; // By page: left, top, right and bottom, as fractions of it.
  let asked = null;

  function showPages(isWanted) {
    pages.hidden = !isWanted;
    byId("report-text").hidden = isWanted;
    byId("show-pages").setAttribute("aria-pressed", isWanted);
    byId("show-text").setAttribute("aria-pressed", !isWanted);
    if (isWanted) draw();
    else document.dispatchEvent(new Event("text-shown"));
  }

  function draw() {
    const size = pane.classList.contains("enlarged") ? "&size=large" : "";
    image.setAttribute("src", pages.dataset.picture.replace("/NUMBER.", `/${number}.`) + size);
    byId("page-number").textContent = `Page ${number} (${number - first + 1} of ${last - first + 1})`;
    byId("page-back").disabled = number <= first;
    byId("page-on").disabled = number >= last;
    for (const box of pages.querySelectorAll(".box")) box.remove();
    for (const [left, top, right, bottom] of boxes[number] ?? []) {
      const box = Object.assign(document.createElement("i"), { className: "box" });
      box.style.inset = [top, 1 - right, 1 - bottom, left].map((side) => `${side * 100}%`).join(" ");
      image.parentElement.append(box);
    }
  }

  // Scrolls the page's own pane, so that the facts stay where the reader left them.
  function scrollToBox() {
    const box = pages.querySelector(".box");
    const visibleHeight = Math.min(pane.clientHeight, innerHeight - pane.getBoundingClientRect().top);
    pane.scrollTo(box ? box.offsetLeft - pane.clientWidth / 3 : 0, box ? box.offsetTop - visibleHeight / 3 : 0);
  }

  function leaf(step) {
    number += step;
    draw();
  }

  document.addEventListener("words-chosen", async ({ detail: span }) => {
    asked = span;
    const found = span ? await (await fetch(`${pages.dataset.boxes}?words=${span.join("-")}`)).json() : {};
    if (asked !== span) return;
    boxes = found;
    number = +(Object.keys(boxes)[0] ?? number);
    if (!pages.hidden) draw();
  });
  document.addEventListener("click", (event) => event.target.closest("a[data-part]") && showPages(false), true);
  image.addEventListener("load", scrollToBox);
  image.addEventListener("error", () => {
    byId("no-pages").hidden = false;
    showPages(false);
  });
  byId("show-pages").addEventListener("click", () => showPages(true));
  byId("show-text").addEventListener("click", () => showPages(false));
  byId("page-back").addEventListener("click", () => leaf(-1));
  byId("page-on").addEventListener("click", () => leaf(1));
  byId("page-zoom").addEventListener("click", ({ target }) => {
    target.setAttribute("aria-pressed", pane.classList.toggle("enlarged"));
    draw();
  });
  showPages(true);
})();
