import { Dash } from '@dash-weft/react';
import { useRouterHistory } from '@dash-weft/react/react-router';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, NavLink, Route, Routes } from 'react-router';
import './style.css';

const loading = <p className="quiet">Loading…</p>;

const failed = (error: Error, retry: () => void) => (
  <p role="alert">
    {error.message}{' '}
    <button type="button" onClick={retry}>
      Try again
    </button>
  </p>
);

function Tips() {
  const adapter = useRouterHistory();
  return (
    <section>
      <Dash
        url="/dash/tips/"
        urlState={{ adapter, history: 'push' }}
        loading={loading}
        error={failed}
      />
    </section>
  );
}

/** One app twice, with the same ids. The portal sets the amount of both, and hears their results. */
function Loans() {
  const adapter = useRouterHistory();
  const [amount, setAmount] = useState(200_000);
  const [payments, setPayments] = useState<Record<string, number>>({});
  const { a, b } = payments;
  return (
    <>
      <p>
        <label>
          Amount{' '}
          <input
            type="number"
            step={10_000}
            value={amount}
            onChange={({ target }) => setAmount(Number(target.value))}
          />
        </label>
        {a !== undefined && b !== undefined && (
          <output> The offers differ by {Math.abs(a - b)} a month.</output>
        )}
      </p>
      <div className="columns">
        {['a', 'b'].map((offer) => (
          <section key={offer} aria-label={`Offer ${offer}`}>
            <h2>Offer {offer.toUpperCase()}</h2>
            <Dash
              url="/dash/loan/"
              props={{ amount: { data: amount } }}
              onChange={({ id, props }) =>
                id === 'payment' &&
                'data' in props &&
                setPayments((all) => ({ ...all, [offer]: props.data as number }))
              }
              urlState={{ adapter, prefix: `${offer}.` }}
              loading={loading}
              error={failed}
            />
          </section>
        ))}
      </div>
    </>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <BrowserRouter>
      <nav className="portal">
        <strong>Portal</strong>
        <NavLink to="/">Tips</NavLink>
        <NavLink to="/loans">Loans</NavLink>
        <a href="/wiki.html">Wiki</a>
      </nav>
      <main>
        <Routes>
          <Route path="/" element={<Tips />} />
          <Route path="/loans" element={<Loans />} />
        </Routes>
      </main>
    </BrowserRouter>
  </StrictMode>,
);
