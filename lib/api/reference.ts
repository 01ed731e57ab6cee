import { html, raw } from 'hono/html';
import { z } from 'zod';
import { metaSchema } from '@/lib/operations/envelope';
import { usualNetwork } from '@/lib/operations/operation';
import type { RegisteredOperation } from '@/lib/operations/registry';
import { describeOperation, outputJsonSchema, type Entry } from './catalogue';
import { byGroup, exampleCommand, exampleCurl, examplePath } from './examples';
import { STATUS_MEANINGS } from './failures';
import { describeFields, type Field } from './fields';
import { overview } from './overview';
import { REFERENCE_STYLE } from './reference-style';
import { PRICE_USDC, type ApiSettings } from './settings';

/** Whatever is put into one is escaped. */
type Markup = ReturnType<typeof html>;

const prose = (text: string): Markup[] =>
  text.split('`').map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : html`${part}`));

/** Each word is a box, so that a line does not break at a flag's hyphens. */
const command = (text: string): Markup =>
  html`<pre>${text.split(' ').map((word, index) => html`${index > 0 && ' '}<span>${word}</span>`)}</pre>`;

function fieldRows(fields: Field[], isInput: boolean, parent = ''): Markup[] {
  return fields.flatMap(({ name, type, isList, required, description, notes, fields: inner }) => {
    const presence = isInput ? required && 'required' : !required && 'may be absent';
    const row = html`<tr>
      <th scope="row">
        <code><span class="quiet">${parent}</span><wbr />${name}</code>
      </th>
      <td class="type">${type} ${presence && html`<small>${presence}</small>`}</td>
      <td>${prose(description)} <span class="quiet">${notes.join(' · ')}</span></td>
    </tr>`;
    return [row, ...fieldRows(inner, isInput, `${parent}${name}${isList ? '[]' : ''}.`)];
  });
}

const table = (caption: string, rows: Markup[]): Markup =>
  html`<table>
    <caption>
      ${caption}
    </caption>
    ${rows}
  </table>`;

function article(entry: Entry, { payments }: ApiSettings, origin: string): Markup {
  const { name, method, kind, input, workflow } = entry;
  return html`<article id="${name}">
    <h3>
      <span>${method}</span> <a href="#${name}">${name}</a>
      ${payments && kind === 'build' && html`<span class="price">${PRICE_USDC} USDC</span>`}
    </h3>
    <p>${prose(entry.description)}</p>
    ${workflow && html`<p>Its steps: ${workflow.steps.map((step, index) => html`${index > 0 && ', '}<a href="#${step}">${step}</a>`)}.</p>`}
    ${input.length > 0 && table('Input', fieldRows(input, true))} ${command(exampleCurl(entry, origin))}
    ${command(exampleCommand(entry))}
    ${method === 'GET' && html`<p><a href="${examplePath(entry)}" rel="nofollow">Try ${name}</a></p>`}
    <details>
      <summary>What it answers</summary>
      ${table('data', fieldRows(entry.data, false))}
    </details>
  </article>`;
}

function basics(): Markup {
  const network = describeFields(outputJsonSchema(z.object({ network: usualNetwork })));
  const failures = Object.entries(STATUS_MEANINGS).map(
    ([status, meaning]) =>
      html`<tr>
        <th scope="row"><code>${status}</code></th>
        <td>${prose(meaning)}</td>
      </tr>`,
  );
  return html`<h2 id="basics">Every operation</h2>
    ${table('Input', fieldRows(network, true))}
    ${table('meta', fieldRows(describeFields(outputJsonSchema(metaSchema)), false))} ${table('Failures', failures)}`;
}

/** The operations as a page for people, from the same schemas as the OpenAPI document. */
export function referencePage(
  operations: readonly RegisteredOperation[],
  settings: ApiSettings,
  origin: string,
): Response {
  const entries = operations.map(describeOperation);
  const groups = byGroup(entries);
  const links = groups.map(
    ([group, members]) =>
      html`<section>
        <p>${group}</p>
        ${members.map(({ name }) => html`<a href="#${name}">${name}</a>`)}
      </section>`,
  );
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>API · Tidemark</title>
        <link rel="icon" href="/icon.svg" />
        ${raw(`<style>${REFERENCE_STYLE}</style>`)}
      </head>
      <body>
        <header>
          <h1>Tidemark API</h1>
          ${overview(settings).map((paragraph) => html`<p>${prose(paragraph)}</p>`)}
          <p>
            The same operations are in the <a href="/api/v1/openapi.json">OpenAPI document</a>, over MCP at
            <code>${origin}/api/mcp</code>, and on the command line. The examples are for the demo.
            <a href="/">Open the terminal</a>.
          </p>
        </header>
        <nav aria-label="Operations">${links}</nav>
        <main>
          ${basics()}
          ${groups.map(
            ([group, members]) =>
              html`<h2>${group}</h2>
                ${members.map((entry) => article(entry, settings, origin))}`,
          )}
        </main>
      </body>
    </html>`;
  return new Response(String(page), { headers: { 'Content-Type': 'text/html; charset=utf-8' } });
}
