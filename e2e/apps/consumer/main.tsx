// A React app outside the workspace, as a user would write it. `?case=` picks what it shows.
import {
  ALL,
  callback,
  component,
  Dash,
  type DashHandle,
  defineApp,
  Event,
  html,
  Input,
  MATCH,
  memoryHistory,
  no_update,
  Output,
  State,
  Submit,
  store,
  Trigger,
} from '@dash-weft/react';
import { StrictMode, useRef, useState, version } from 'react';
import { createRoot } from 'react-dom/client';

const query = new URLSearchParams(location.search);
const url = query.get('url') ?? '';

const OwnHeading = (props: { children?: string }) => <h2>Own {props.children}</h2>;

function Stars({ stars, onRate }: { stars: number; onRate(stars: number): void }) {
  return (
    <button type="button" onClick={() => onRate(stars + 1)}>
      {stars} stars
    </button>
  );
}

const rating = component(Stars, { on: { onRate: (stars) => ({ stars }) }, tracked: ['stars'] });
const add = html.button({ id: 'add' }, 'Add');
const broken = html.button({ id: 'broken' }, 'Break');
const count = store('count', 1);
const rows = html.div({ id: 'rows' });
const total = html.p({ id: 'total' });
const name = html.input({ id: 'name', required: true });
const form = html.form({ id: 'form' }, name);
const log = html.p({ id: 'log' });

const typed = defineApp({
  layout: [add, broken, count, rows, total, form, log],
  callbacks: [
    callback(
      {
        inputs: { click: Trigger(add, 'n_clicks') },
        state: { n: State(count, 'data') },
        outputs: { n: Output(count, 'data') },
        prevent_initial_call: true,
      },
      ({ n }) => ({ n: n + 1 }),
    ),
    callback(
      { inputs: { n: Input(count, 'data') }, outputs: { rows: Output(rows, 'children') } },
      ({ n }) => ({
        rows: Array.from({ length: n }, (_, row) =>
          html.p({}, rating({ id: { row }, stars: 1 }), html.i({ id: { echo: true, row } })),
        ),
      }),
    ),
    callback(
      {
        inputs: { stars: Input(rating.ref({ row: MATCH }), 'stars') },
        outputs: { text: Output(html.i.ref({ echo: true, row: MATCH }), 'children') },
      },
      ({ stars }) => ({ text: '*'.repeat(stars) }),
    ),
    callback(
      {
        inputs: { all: Input(rating.ref({ row: ALL }), 'stars') },
        outputs: { text: Output(total, 'children') },
        overlap: 'abort',
      },
      async ({ all }, { signal, cause }) => {
        await fetch('/pause', { signal });
        return { text: `${all.join('+')} by ${cause().kind}` };
      },
    ),
    callback(
      { inputs: { sent: Submit(form) }, state: { name: State(name, 'value') } },
      ({ name }, { emit }) => emit('greet', name),
    ),
    callback(
      {
        inputs: { name: Event<string>('greet'), error: Event('error') },
        outputs: { text: Output(log, 'children') },
      },
      ({ name, error }) => ({
        text: error ? `${error.callback}: ${error.message}` : `Hello, ${name}`,
      }),
    ),
    callback(
      {
        name: 'forgetful',
        inputs: { n: Input(broken, 'n_clicks') },
        outputs: { title: Output(log, 'title') },
        prevent_initial_call: true,
      },
      ({ n }) => (n === 1 ? {} : { title: no_update, extra: 1 }) as never,
    ),
  ],
});

function Remote() {
  const ref = useRef<DashHandle>(null);
  const [adapter] = useState(() => memoryHistory('?q=remembered'));
  const [shown, setShown] = useState(true);
  const [link, setLink] = useState('');
  const components = {
    dash_html_components: { H1: OwnHeading },
  };
  return (
    <>
      <button type="button" onClick={() => ref.current?.setProps('q', { value: 'from the host' })}>
        Set
      </button>
      <button type="button" onClick={() => ref.current?.link().then(setLink)}>
        Link
      </button>
      <button type="button" onClick={() => setShown(false)}>
        Hide
      </button>
      <output>{link}</output>
      {shown && (
        <Dash
          ref={ref}
          url={url}
          urlState={{ adapter }}
          headers={{ Authorization: 'Bearer t' }}
          components={components}
          loading="Soon"
        />
      )}
    </>
  );
}

const cases = {
  typed: <Dash app={typed} urlState />,
  remote: <Remote />,
  twins: ['left', 'right'].map((side) => (
    <section key={side} aria-label={side}>
      <Dash url={url} props={{ side: { data: side } }} />
    </section>
  )),
};

document.body.dataset.react = version;
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>{cases[query.get('case') as keyof typeof cases]}</StrictMode>,
);
