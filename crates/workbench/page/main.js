// Puts the workbench together.
//
//   lib/    talks to the library, and keeps the user's work
//   parts/  the controls that several pages have
//   pages/  one module for each page, and their own parts

import { ask } from "./lib/api.js";
import { fill, h } from "./lib/dom.js";
import { followLink } from "./lib/link.js";
import { state, update, watch } from "./lib/store.js";
import { comparePage } from "./pages/compare.js";
import { exercisesPage } from "./pages/exercises.js";
import { runPage } from "./pages/run.js";
import { specColumn } from "./pages/spec.js";
import { tutorPage } from "./pages/tutor.js";
import { viewsPage } from "./pages/views.js";
import { header } from "./parts/header.js";
import { problemLines } from "./parts/problems.js";
import { toast, toastArea } from "./parts/toast.js";

function openLink() {
  const replaced = followLink();
  if (replaced) toast(["The link has replaced your work."], () => update(replaced));
}

/** @param {import("./lib/protocol.js").Catalog} catalog */
function start(catalog) {
  openLink();
  addEventListener("hashchange", openLink);
  const spec = specColumn(catalog);
  const pages = [
    { name: "views", title: "Views", element: viewsPage(catalog, spec.light), hasSpec: true },
    { name: "run", title: "Run", element: runPage(catalog), hasSpec: true },
    { name: "compare", title: "Compare", element: comparePage(catalog) },
    { name: "tutor", title: "Tutor", element: tutorPage(catalog) },
    { name: "exercises", title: "Exercises", element: exercisesPage(catalog) },
  ];
  const show = () => {
    const current = pages.find(({ name }) => name === state.page);
    if (!current) return update({ page: "views" });
    for (const page of pages) page.element.hidden = page !== current;
    spec.element.hidden = !current.hasSpec;
    document.body.classList.toggle("no-editor", state.editorHidden);
    document.title = `${current.title} · Raga workbench`;
  };
  watch(["page", "editorHidden"], show);
  const main = h("main", {}, spec.element, ...pages.map(({ element }) => element));
  fill(document.body, [header(pages), main, toastArea]);
  update({ page: state.page });
}

const reply = await ask({ op: "catalog" });
if (reply.ok) start(reply);
else fill(document.body, problemLines(reply.problems));
