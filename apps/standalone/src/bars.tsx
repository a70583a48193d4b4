import { money } from './models';

/** A plain React component. It knows nothing of Weft. */
export function Bars({ values, label }: { values: number[]; label: string }) {
  const most = Math.max(1, ...values);
  const bars = values.map((value, year) => ({
    year,
    value,
    height: Math.max(0, (40 * value) / most),
  }));
  const step = 100 / Math.max(1, values.length);
  return (
    <svg viewBox="0 0 100 40" role="img" aria-label={label}>
      {bars.map(({ year, value, height }) => (
        <rect key={year} x={year * step} y={40 - height} width={step * 0.8} height={height}>
          <title>{`Year ${year}: ${money(value)}`}</title>
        </rect>
      ))}
    </svg>
  );
}
