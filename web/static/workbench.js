// Puts YASGUI's editor in the place of the text area. The form still runs the query, and the server draws the result.
"use strict";

{
  // Few enough to be seen without scrolling. Typing more narrows them.
  const MOST_HINTS = 10;
  const form = document.getElementById("editor");
  const area = form.elements.query;
  const prefixes = JSON.parse(form.dataset.prefixes);
  const terms = fetch(document.currentScript.dataset.terms).then((reply) => reply.json()).catch(() => ({}));
  const labelAt = document.documentElement.lang.startsWith("zh") ? 0 : 1;

  // The endpoint declares the site's prefixes itself, so the editor must not take their absence for an error.
  Yasqe.defineMode("site-sparql", (options) => {
    const mode = Yasqe.getMode(options, "sparql11");
    return { ...mode, startState: () => ({ ...mode.startState(), prefixes: { ...prefixes } }) };
  });

  // The prefixed name that is being typed, and what stands before it.
  function typing(editor) {
    const cursor = editor.getCursor();
    const upToCursor = editor.getRange({ line: 0, ch: 0 }, cursor);
    const word = upToCursor.slice(-200).match(/[\p{L}\p{N}_:?$@-]*$/u)[0];
    const inText = ["string", "comment", "variable-3"].includes(editor.getTokenAt(cursor).type);
    const rest = editor.getLine(cursor.line).slice(cursor.ch).match(/^[\w-]*/)[0];
    return {
      word: inText || /[?$@]/.test(word) ? "" : word,
      before: upToCursor.slice(0, upToCursor.length - word.length).slice(-200),
      from: { line: cursor.line, ch: cursor.ch - word.length },
      to: { line: cursor.line, ch: cursor.ch + rest.length },
    };
  }

  async function candidates({ word, before }) {
    const starting = Object.keys(prefixes).filter((prefix) => `${prefix}:`.startsWith(word));
    if (/\bPREFIX\s+$/i.test(before)) return starting.map((prefix) => [`${prefix}: <${prefixes[prefix]}>`]);
    if (!word.includes(":")) return word ? starting.map((prefix) => [`${prefix}:`]) : [];
    const { classes = {}, properties = {} } = await terms;
    const wantsClass = /(\sa|rdf:type|rdfs:subClassOf|rdfs:domain|rdfs:range)\s+$/.test(before);
    const [prefix, part] = word.toLowerCase().split(":");
    // Names that start so come first, then exact labels, then any name or label that holds it.
    const rank = ([name, labels]) => [
      name.toLowerCase().startsWith(`${prefix}:${part}`),
      labels.some((label) => label.toLowerCase() === part),
      [name.split(":")[1], ...labels].some((text) => text.toLowerCase().includes(part)),
    ].indexOf(true);
    const found = Object.entries(wantsClass ? classes : { ...properties, ...classes })
      .filter((term) => term[0].startsWith(`${prefix}:`) && rank(term) >= 0)
      .sort((one, other) => rank(one) - rank(other));
    // Once a name is whole, Enter must start a new line.
    return found.some(([name]) => name === word) ? [] : found.map(([name, labels]) => [name, labels[labelAt]]);
  }

  async function hints(editor) {
    const typed = typing(editor);
    const list = (await candidates(typed)).slice(0, MOST_HINTS);
    return { ...typed, list: list.map(([text, label]) => ({ text, displayText: label ? `${text} · ${label}` : text })) };
  }

  function complete() {
    editor.showHint({ hint: hints, completeSingle: false, container: editor.rootEl, closeCharacters: /[\s()[\]{};,>"]/ });
  }

  const run = () => form.requestSubmit();
  const place = document.createElement("div");
  area.after(place);
  const editor = new Yasqe(place, {
    mode: "site-sparql",
    value: area.value,
    // YASQE's completers of prefixes, classes and properties ask other servers.
    autocompleters: ["variables"],
    persistenceId: null,
    createShareableLink: null,
    consumeShareLink: null,
    showQueryButton: false,
    resizeable: false,
    editorHeight: "auto",
    viewportMargin: Infinity,
    foldGutter: false,
    // Its own marker of errors needs inline styles, which the site's policy forbids.
    syntaxErrorCheck: false,
    screenReaderLabel: area.labels[0].textContent,
    extraKeys: {
      "Ctrl-Enter": run,
      "Cmd-Enter": run,
      "Ctrl-Space": () => (typing(editor).word || /PREFIX\s+$/i.test(typing(editor).before) ? complete() : editor.autocomplete()),
      // Tab must lead on through the page.
      Tab: false,
      "Shift-Tab": false,
    },
  });
  area.hidden = true;
  document.getElementById("keys").hidden = false;
  area.labels[0].addEventListener("click", () => editor.focus());
  editor.getInputField().setAttribute("aria-describedby", area.getAttribute("aria-describedby"));

  // CodeMirror gives its list of completions a role but no name.
  new MutationObserver(() => editor.rootEl.querySelector(".CodeMirror-hints")?.setAttribute("aria-label", form.dataset.completions))
    .observe(editor.rootEl, { childList: true });

  function markSyntaxError() {
    editor.clearGutter("gutterErrorBar");
    for (let line = 0; line < editor.lineCount(); line++) {
      if (editor.getStateAfter(line).OK === false) {
        const marker = Object.assign(document.createElement("span"), { className: "syntax-error", textContent: "!", title: form.dataset.invalid });
        editor.setGutterMarker(line, "gutterErrorBar", marker);
        return;
      }
    }
  }

  markSyntaxError();
  editor.on("changes", () => {
    area.value = editor.getValue();
    markSyntaxError();
  });
  editor.on("inputRead", () => {
    const { word, before } = typing(editor);
    const isPrefix = word.length > 1 && Object.keys(prefixes).some((prefix) => prefix.startsWith(word));
    if (word.includes(":") || isPrefix || /\bPREFIX\s+$/i.test(before)) complete();
  });
  form.addEventListener("submit", () => {
    area.value = editor.getValue();
    form.method = `${new URLSearchParams(new FormData(form))}`.length > form.dataset.longestAddress ? "post" : "get";
  });
}
