// Keeps the theme that the user has chosen. Without one the page follows the system.
(() => {
  const KEY = "lightcone-theme";
  const { dataset } = document.documentElement;

  /** @param {string} theme */
  function choose(theme) {
    dataset.theme = theme;
    try {
      if (theme) localStorage.setItem(KEY, theme);
      else localStorage.removeItem(KEY);
    } catch {
      // With storage blocked, the choice lasts as long as the page.
    }
  }

  try {
    // A figure goes with the page around it.
    dataset.theme = new URLSearchParams(location.search).get("embed") ?? localStorage.getItem(KEY) ?? "";
  } catch {
    dataset.theme = "";
  }
  Object.assign(window, { lightconeTheme: { choose, chosen: () => dataset.theme } });
})();
