/** Runs first in an exported page, and does what a server would have. It is sent as its own source, so it imports nothing. */
export function boot(): void {
  // Only a header can forbid framing, and not every host sends ours.
  if (top !== self) {
    stop();
    document.documentElement.textContent = 'Tidemark does not run inside another page.';
    return;
  }

  // Any host serves `/`, so `/#/trade/…` reaches a page that has no file. Hosts also add a slash to a folder's name.
  const asked = new URL(location.hash.startsWith('#/') ? location.origin + location.hash.slice(1) : location.href);
  const path = `/${asked.pathname
    .replace(/\/index\.html$/, '')
    .split('/')
    .filter(Boolean)
    .join('/')}`;
  history.replaceState(null, '', path + asked.search + asked.hash);

  // Left to itself, a link would ask the server for its page. This comes before Next's own listener, which then stands down.
  function follow(event: MouseEvent): void {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    if (link?.origin !== location.origin || link.protocol !== location.protocol) return;
    const elsewhere = event.button !== 0 || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (elsewhere || link.target || link.hash || link.hasAttribute('download')) return;
    event.preventDefault();
    if (link.href !== location.href) history.pushState(null, '', link.href);
  }
  addEventListener('click', follow, { capture: true });
}
