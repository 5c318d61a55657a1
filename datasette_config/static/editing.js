// Sends a reviewer's decisions, from the desk or a report's page. Each carries what the page showed,
// so that it is refused if the page is out of date. The page is loaded again only once the database
// has the decision; until then, or after an error, what was typed stays.
(() => {
  const byId = (id) => document.getElementById(id);
  const { report, edition, sampled } = document.querySelector("[data-report]").dataset;
  const outcome = byId("outcome");
  const typedIn = new Set(); // A browser may itself refill a box on a reload. That is no change.
  let isBusy = false;

  const isChanged = (input) => typedIn.has(input) && input.value !== shownIn(input);
  const shownIn = (input) => input.defaultValue?.replace(/[\r\n]/g, "");
  const draftName = (input) => [report, edition, input.form.dataset.row, input.name, input.defaultValue].join("|");

  // What is typed in the editor's other forms outlasts the reload, if they still show the same.
  function keepDrafts(savedForm) {
    const drafts = [...typedIn].filter((input) => input.form?.matches(".row-form") && input.form !== savedForm);
    sessionStorage.drafts = JSON.stringify(Object.fromEntries(drafts.map((input) => [draftName(input), input.value])));
  }

  function restoreDrafts() {
    const drafts = JSON.parse(sessionStorage.drafts ?? "{}");
    sessionStorage.removeItem("drafts");
    for (const input of document.querySelectorAll(".row-form :is(input, select)")) {
      if (!(draftName(input) in drafts)) continue;
      input.value = drafts[draftName(input)];
      input.closest("details").open = true;
      noteTyping(input);
    }
  }

  function noteTyping(input) {
    typedIn.add(input);
    input.classList.toggle("unsaved", input.matches(".row-form input") && isChanged(input));
  }

  async function send(action, body, describe, form) {
    if (isBusy) return;
    isBusy = true;
    const answer = await fetch(`/review/${action}`, { method: "POST", body: JSON.stringify(body) })
      .then((response) => response.json())
      .catch(() => ({ error: "No answer came. Is iccdb review still running?" }));
    const message = [answer.error ?? describe(answer), ...(answer.notes ?? [])].join(" ");
    if (answer.error) {
      outcome.className = "error";
      outcome.textContent = message;
      isBusy = false;
    } else {
      sessionStorage.outcome = message;
      keepDrafts(form);
      location.reload();
    }
  }

  // `changes` and `shown` are by field. `more` may name another report, or a correction to settle.
  function decide(changes, shown, reason, form, more = {}) {
    const isChange = Object.keys(changes).length > 0;
    if (!isChange && !more.settles) return;
    const body = { report, edition, changes, shown, reason, sampled: sampled && JSON.parse(sampled), ...more };
    const told = byId("item") && !more.settles ? toldAtDesk(changes, reason) : toldByField(changes);
    send("decide", body, () => (isChange ? `Saved in report ${body.report}: ${told}.` : "Withdrew the correction."), form);
  }

  const brief = (value) => value.slice(0, 60) || "left empty";
  const toldByField = (changes) => Object.entries(changes).map(([field, value]) => `${field} = ${brief(value)}`).join(", ");

  // The desk calls its item by the words of its heading.
  function toldAtDesk(changes, reason) {
    const name = `“${byId("item").textContent}”`;
    const value = changes[byId("typed")?.dataset.field];
    if (value === undefined) return `${name} was ${reason.toLowerCase()}`;
    const others = Object.keys(changes).length - 1;
    return `${name} is ${brief(value)}${others ? `, and the same name was decided in ${others} more` : ""}`;
  }

  function byField(inputs, valueOf) {
    const fieldOf = ({ form, name }) => form.dataset.field ?? (form.dataset.row ?? "") + name;
    return Object.fromEntries(inputs.map((input) => [fieldOf(input), valueOf(input)]));
  }
  const typed = (inputs) => byField(inputs, (input) => input.value);
  const shown = (inputs) => byField(inputs, (input) => input.dataset.stored ?? input.defaultValue);

  function saveRow(form, inputs, isRemoved) {
    const changed = inputs.filter((input) => input.name === "row" || isChanged(input));
    const isNew = changed.some((input) => input.name === "row");
    if (isRemoved) decide({ [`${form.dataset.row}row`]: "remove" }, shown(inputs), "Removed in review", form);
    else decide(typed(changed), isNew ? {} : shown(changed), "Typed in review", form);
  }

  // The boxes that were changed; if none was, all of them, as confirmed.
  function saveOrConfirm(inputs) {
    const changed = inputs.filter(isChanged);
    if (changed.length) decideThroughout(typed(changed), shown(changed), "Typed in review");
    else decideThroughout(shown(inputs), shown(inputs), "Confirmed in review");
  }

  // At the desk, a new name also goes into the ticked values that hold the old one.
  // A confirmed name is confirmed in those of them that are doubted.
  function decideThroughout(changes, shown, reason) {
    const { field } = byId("typed")?.dataset ?? {};
    const name = changes[field]?.trim();
    const isConfirmed = name === shown[field];
    const ticked = name ? [...document.querySelectorAll("#same-name :checked")] : [];
    for (const box of ticked.filter((box) => !isConfirmed || "isDoubted" in box.dataset)) {
      changes[box.name] = isConfirmed ? box.value : JSON.parse(box.dataset.parts).join(name);
      shown[box.name] = box.value;
    }
    decide(changes, shown, reason);
  }

  function settle(form, isWithdrawn) {
    const { settles, reportId, edition, value, reason } = form.dataset;
    const more = { settles, report: reportId, edition, sampled: null };
    if (isWithdrawn) return decide({}, {}, "", form, more);
    const [target] = form.elements.field.selectedOptions;
    decide({ [target.value]: value }, { [target.value]: target.dataset.shown }, reason, form, more);
  }

  // A button decides one field, or with `data-changes` several. See the desk's template.
  function choose({ field, value, changes, shown, shownField, reason }) {
    if (changes) decide(JSON.parse(changes), JSON.parse(shown), reason);
    else decideThroughout({ [field]: value }, shown === undefined ? {} : { [shownField ?? field]: shown }, reason);
  }

  document.addEventListener("input", ({ target }) => noteTyping(target));

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (!form.matches(".row-form, [data-settles], #typed, #inspector-edit")) return;
    const inputs = [...form.querySelectorAll("input, select")];
    event.preventDefault();
    if (form.matches(".row-form")) saveRow(form, inputs, event.submitter?.value === "remove");
    else if (form.dataset.settles) settle(form, event.submitter?.value === "withdraw");
    else saveOrConfirm(inputs);
  });

  document.addEventListener("click", ({ target }) => {
    const choice = target.closest("button[data-field], button[data-changes]");
    if (choice) choose(choice.dataset);
    if (target.closest("#undo")) send("undo", {}, (answer) => `Undid the last decision, in report ${answer.report}.`);
    if (target.id === "inspector-unreadable") {
      const inputs = [...byId("inspector-values").children];
      decide(byField(inputs, () => ""), shown(inputs), "Unreadable");
    }
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target.id === "value") event.target.blur();
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input:not([type=checkbox]), select")) return;
    const control = document.querySelector(`[data-key="${CSS.escape(event.key.toLowerCase())}"]`);
    if (!control) return;
    event.preventDefault();
    if (control.matches("input")) control.focus(), control.select();
    else control.click();
  });

  document.addEventListener("fact-chosen", ({ detail: values }) => {
    const inputs = Object.entries(values).map(([name, value]) =>
      Object.assign(document.createElement("input"), { name, ariaLabel: name, defaultValue: value.replace(/\s+/g, " ") }),
    );
    byId("inspector-values").replaceChildren(...inputs);
    byId("inspector-edit").hidden = !inputs.length;
  });

  outcome.textContent = sessionStorage.outcome ?? "";
  sessionStorage.removeItem("outcome");
  restoreDrafts();
})();
