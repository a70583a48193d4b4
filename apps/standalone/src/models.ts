export interface Model {
  title: string;
  amountLabel: string;
  /** The balance at the end of each year, from year 0. */
  balances(amount: number, rate: number, years: number): number[];
  summary(amount: number, rate: number, years: number): string;
}

export const money = (value: number) => Math.round(value).toLocaleString('en-US');

/** What 1 a month has grown to after some months. */
const grown = (rate: number, months: number) =>
  rate ? ((1 + rate / 1200) ** months - 1) / (rate / 1200) : months;
const eachYear = (years: number, at: (months: number) => number) =>
  Array.from({ length: years + 1 }, (_, year) => at(12 * year));
const payment = (debt: number, rate: number, years: number) =>
  (debt * (1 + rate / 1200) ** (12 * years)) / grown(rate, 12 * years);

export const models: Record<'savings' | 'debt', Model> = {
  savings: {
    title: 'Savings',
    amountLabel: 'Saved each month',
    balances: (amount, rate, years) => eachYear(years, (months) => amount * grown(rate, months)),
    summary: (amount, rate, years) =>
      `${money(amount * grown(rate, 12 * years))} after ${years} years`,
  },
  debt: {
    title: 'Loan',
    amountLabel: 'Borrowed',
    balances: (amount, rate, years) =>
      eachYear(
        years,
        (months) =>
          amount * (1 + rate / 1200) ** months - payment(amount, rate, years) * grown(rate, months),
      ),
    summary: (amount, rate, years) =>
      `${money(payment(amount, rate, years))} a month for ${years} years`,
  },
};
