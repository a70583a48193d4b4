/** Differences that are faults of stock's, which Weft does not copy. docs/compatibility.md lists them. */
const KNOWN = [
  {
    name: /^dcc:Dropdown-multi$/,
    step: /^a callback delivers/,
    reason: 'stock blanks the labels of an open list that is delivered again',
  },
  {
    name: /^dmc\d:(Select|ColorPicker)$/,
    step: /^a callback delivers/,
    reason: 'stock does not draw what a component sets as it is delivered again',
  },
  {
    name: /^dmc\d:Menu-2$/,
    step: /^a person does click/,
    reason: 'stock gives its first props to a component that mounts again, and loses a click',
  },
  {
    name: /^dmc3:FunnelChart$/,
    step: /^a person does click/,
    reason: 'stock loses a click on a funnel that has been given labels, in most runs',
  },
  {
    name: /^dmc\d:Tree$/,
    step: /^a callback writes \{"data"/,
    reason: 'stock names every prop as a trigger when a list that may hold components is written',
  },
];

/** Why stock is at fault for a difference, if it is. `errors` are those that it logged in the case. */
export function stockFault(name, step, errors) {
  if (errors.some((error) => /^(Type|Range)?Error: /.test(error))) {
    return 'the component threw on stock, which then never draws it again';
  }
  return KNOWN.find((known) => known.name.test(name) && known.step.test(step))?.reason;
}
