import { CONTENT, each, type Library, TOGGLE, timedCounts } from '../facts';

export const html: Library = {
  namespace: 'dash_html_components',
  common: { ...timedCounts('n_clicks'), ...each('title src srcDoc href value', CONTENT) },
  types: {
    Dialog: { props: { open: TOGGLE }, isClosed: ({ open }) => !open },
    Fieldset: { disablesChildren: true },
  },
};
