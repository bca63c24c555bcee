// Says at once that chosen files are over their limit, and keeps the form from sending them.
"use strict";

for (const note of document.querySelectorAll("[data-file-mb]")) {
  const input = note.closest("form").querySelector("[type=file]");
  const limits = note.dataset;
  const alert = Object.assign(document.createElement("p"), { className: "error", role: "alert" });

  const problem = (files) => {
    const large = files.find(({ size }) => size > limits.fileMb * 1e6);
    if (large) return limits.tooLarge.replace("%s", () => large.name);
    if (files.length > limits.mostFiles) return limits.tooMany;
    return files.reduce((sum, { size }) => sum + size, 0) > limits.totalMb * 1e6 ? limits.tooMuch : "";
  };
  const check = () => {
    alert.textContent = problem([...input.files]);
    input.setCustomValidity(alert.textContent);
    if (alert.textContent) note.after(alert);
    else alert.remove();
  };
  input.addEventListener("change", check);
  // Going back to the page can bring its files back too.
  addEventListener("pageshow", check);
}
