export { type Domain, type Items, listOf, optionsIn, whyNotIn } from './domain';
export type { Context, Kind, Library, LinkForm, PropFacts, Role, TypeFacts } from './facts';
export { hash } from './hash';
export { textOf } from './items';
export * from './lookup';
export { picksOf, UNKNOWN } from './picks';
export { hasBranches } from './plotly/figure';
export * from './visibility';
