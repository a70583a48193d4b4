import { CONTENT, each, type Library } from '../facts';

export const html: Library = {
  namespace: 'dash_html_components',
  common: each('title src srcDoc href value open', CONTENT),
  types: {
    Dialog: { isClosed: ({ open }) => !open },
    Details: { isFolded: ({ open }) => !open },
    Fieldset: { disablesChildren: true },
  },
};
