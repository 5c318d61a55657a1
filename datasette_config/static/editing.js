// Sends a reviewer's decisions, from the desk or a report's page. The page is loaded again only
// once the database has the decision; until then, or after an error, what was typed stays.
(() => {
  const byId = (id) => document.getElementById(id);
  const { report, sampled } = document.querySelector("[data-report]").dataset;
  const outcome = byId("outcome");
  let isBusy = false;

  async function send(action, body, describe) {
    if (isBusy) return;
    isBusy = true;
    const answer = await fetch(`/review/${action}`, { method: "POST", body: JSON.stringify(body) })
      .then((response) => response.json())
      .catch(() => ({ error: "No answer came. Is iccdb review still running?" }));
    if (answer.error) {
      outcome.className = "error";
      outcome.textContent = answer.error;
      isBusy = false;
    } else {
      sessionStorage.outcome = describe(answer);
      location.reload();
    }
  }

  function decide(changes, reason) {
    const told = Object.entries(changes).map(([field, value]) => `${field} = ${value.slice(0, 60) || "nothing"}`);
    if (!told.length) return;
    const body = { report, changes, reason, sampled: sampled && JSON.parse(sampled) };
    send("decide", body, () => `Saved in report ${report}: ${told.join(", ")}.`);
  }

  // The inputs that were changed; if none was, and that is allowed, all of them as confirmed.
  function decideInputs(inputs, fieldOf, mayConfirm) {
    const changed = inputs.filter((input) => input.type === "hidden" || input.value !== input.defaultValue);
    const chosen = changed.length || !mayConfirm ? changed : inputs;
    const reason = changed.length ? "Typed in review" : "Confirmed in review";
    decide(Object.fromEntries(chosen.map((input) => [fieldOf(input), input.value])), reason);
  }

  document.addEventListener("submit", (event) => {
    const form = event.target;
    const inputs = [...form.querySelectorAll("input, select")];
    event.preventDefault();
    if (event.submitter?.value === "remove") decide({ [`${form.dataset.row}row`]: "remove" }, "Removed in review");
    else if (form.matches(".row-form")) decideInputs(inputs, (input) => form.dataset.row + input.name, false);
    else decideInputs(inputs, (input) => form.dataset.field ?? input.name, true);
  });

  document.addEventListener("click", ({ target }) => {
    const choice = target.closest("button[data-field]")?.dataset;
    if (choice) decide({ [choice.field]: choice.value }, choice.reason);
    if (target.closest("#undo")) send("undo", {}, (answer) => `Undid the last decision, in report ${answer.report}.`);
    if (target.id === "inspector-unreadable") {
      decide(Object.fromEntries([...byId("inspector-values").children].map(({ name }) => [name, ""])), "Unreadable");
    }
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target.id === "value") event.target.blur();
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input")) return;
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
})();
