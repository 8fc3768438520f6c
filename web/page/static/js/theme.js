// A plain script in the head, so that a dark page never flashes white.
(() => {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const bySystem = () => (system.matches ? "dark" : "light");
  let chosen = null;
  try {
    chosen = localStorage.getItem("mufta.theme");
  } catch {
    // Without storage the choice lasts until a reload.
  }
  const apply = () => (document.documentElement.dataset.theme = chosen ?? bySystem());
  apply();
  system.addEventListener("change", apply);
  document.addEventListener("click", (event) => {
    if (!event.target.closest("#theme")) return;
    const other = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    chosen = other === bySystem() ? null : other;
    apply();
    try {
      if (chosen) localStorage.setItem("mufta.theme", chosen);
      else localStorage.removeItem("mufta.theme");
    } catch {
      // As above.
    }
  });
})();
