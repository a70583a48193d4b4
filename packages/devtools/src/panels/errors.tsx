import type { State, StoredProblem } from '@dash-weft/core';
import { type ReactElement, useState } from 'react';

/** Class names that begin with `dash-` or `test-` are those that `dash.testing` looks for. */
export function Errors({ errors }: { errors: State['error'] }): ReactElement {
  const all = [...errors.frontEnd, ...errors.backEnd].sort((a, b) => b.serial - a.serial);
  if (!all.length) return <p className="weft-empty">No errors.</p>;
  return (
    <ul className="weft-list">
      {all.map((problem) => (
        <Item key={problem.serial} problem={problem} />
      ))}
      {errors.count > all.length && (
        <li className="weft-empty">{errors.count - all.length} older ones are in the console.</li>
      )}
    </ul>
  );
}

function Item({ problem: { error, timestamp } }: { problem: StoredProblem }): ReactElement {
  const [open, setOpen] = useState(false);
  const { message, summary, html = '' } = error;
  return (
    <li>
      <button
        type="button"
        className="weft-row test-devtools-error-toggle"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <span className="dash-fe-error__title">{message}</span>
        <time>{new Date(timestamp).toLocaleTimeString()}</time>
      </button>
      {summary && <p className="weft-summary">{summary}</p>}
      {open && (
        <div className="dash-fe-error__info">
          {html.trimStart().startsWith('<') ? (
            // The server's page may echo what a person typed, so it runs nothing and has no origin.
            <iframe
              className="dash-backend-error"
              title="Traceback"
              sandbox=""
              srcDoc={tracebackPage(html)}
            />
          ) : (
            <pre className="dash-backend-error">{html || 'There are no more details.'}</pre>
          )}
        </div>
      )}
    </li>
  );
}

/** Werkzeug's page, without the styles, scripts and console that it would fetch. */
function tracebackPage(html: string): string {
  const page = new DOMParser().parseFromString(html, 'text/html');
  const clutter = 'script, link, img, .explanation, .footer, .pin-prompt, .plain, .before, .after';
  for (const element of page.querySelectorAll(clutter)) element.remove();
  const style = page.createElement('style');
  style.textContent =
    'body{margin:8px;font:13px/1.4 system-ui,sans-serif;color:#22272e}h1{font-size:15px;margin:0}h2,h3{display:none}' +
    'ul{padding:0;list-style:none}h4{margin:8px 0 2px;font-weight:400;color:#57606a}pre{margin:0;padding:4px;background:#f3f4f6;white-space:pre-wrap}';
  page.head.append(style);
  return page.documentElement.outerHTML;
}
