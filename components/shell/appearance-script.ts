/** Runs before the first paint, so that a light theme never flashes dark. `useAppliedAppearance` takes over from it. */
export const APPEARANCE_SCRIPT = `try {
  const { theme, colors } = JSON.parse(localStorage.getItem('tidemark.appearance')).data;
  const light = theme === 'light' || (theme === 'system' && matchMedia('(prefers-color-scheme: light)').matches);
  Object.assign(document.documentElement.dataset, { theme: light ? 'light' : 'dark', colors });
} catch {}`;
