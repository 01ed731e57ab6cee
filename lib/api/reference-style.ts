/** The reference stands outside the app, with no script, so it has a sheet of its own in the app's colours. */
export const REFERENCE_STYLE = `
:root { color-scheme: dark; --base: #090c12; --panel: #0e121a; --raised: #181e2a; --line: #212837;
  --ink: #e7ebf3; --muted: #919db3; --accent: #66b0ff; --caution: #f2b84b }
@media (prefers-color-scheme: light) {
  :root { color-scheme: light; --base: #f5f7fa; --panel: #fff; --raised: #eef1f6; --line: #e0e5ed;
    --ink: #121722; --muted: #535e72; --accent: #1457c2; --caution: #815300 }
}
* { box-sizing: border-box; scrollbar-width: thin }
body { margin: 0; display: grid; grid-template-columns: 17rem minmax(0, 1fr); background: var(--panel);
  color: var(--ink); font: 14px/1.55 system-ui, sans-serif }
a { color: var(--accent) }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px }
code, pre, h3 { font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace }
code, pre { font-size: 12.5px }
p code, td code { padding: 1px 4px; border-radius: 3px; background: var(--raised) }
pre { margin: 8px 0; padding: 10px 12px; border: 1px solid var(--line); border-radius: 4px; background: var(--base);
  white-space: pre-wrap; overflow-wrap: anywhere }
pre span { display: inline-block }
small { margin-left: 4px; color: var(--ink); font-size: 11px; white-space: nowrap }
nav { grid-area: 1 / 1 / 3; position: sticky; top: 0; height: 100vh; overflow-y: auto; padding: 20px;
  border-right: 1px solid var(--line); background: var(--base) }
nav a { display: block; padding: 2px 0; color: var(--ink); font-size: 13px; text-decoration: none }
nav a:hover { color: var(--accent) }
nav p, caption { margin: 16px 0 4px; color: var(--muted); font-size: 11px; font-weight: 600; letter-spacing: .06em;
  text-align: left; text-transform: uppercase }
nav section:first-child p { margin-top: 0 }
header, main { grid-column: 2; max-width: 62rem; padding: 0 40px }
main { padding-bottom: 64px }
h1 { margin: 32px 0 8px; font-size: 26px }
h2 { margin: 48px 0 0; font-size: 19px }
h3 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 10px; margin: 0; font-size: 15px }
h3 a { color: inherit; text-decoration: none }
h3 span { color: var(--accent); font-size: 11px }
h3 .price { color: var(--caution) }
article { margin-top: 20px; padding-top: 20px; border-top: 1px solid var(--line) }
table { width: 100%; margin-bottom: 12px; border-collapse: collapse; table-layout: fixed; font-size: 13px }
th, td { padding: 5px 12px 5px 0; border-top: 1px solid var(--line); text-align: left; vertical-align: baseline;
  overflow-wrap: anywhere }
th { width: 28%; font-weight: 400 }
.type { width: 22% }
.type, .quiet, summary { color: var(--muted) }
summary { cursor: pointer; padding: 4px 0 }
@media (max-width: 800px) {
  body { display: block }
  header, main { padding-inline: 16px }
  nav { position: static; height: auto; margin-top: 24px; padding: 16px; border: 0; columns: 2 }
  nav section { break-inside: avoid; padding-bottom: 16px }
  nav p { margin-top: 0 }
  nav a { padding: 6px 0 }
  tr { display: block; padding: 6px 0; border-top: 1px solid var(--line) }
  th, td { display: block; padding: 0; border: 0 }
  th, .type { display: inline; padding-right: 8px }
}
`;
