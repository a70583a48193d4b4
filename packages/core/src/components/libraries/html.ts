import { CONTENT, each, type Library, type PropFacts, SWITCH } from '../facts';

/** The element does not report that it was opened, so URL state writes that to `open`. */
const open: PropFacts = {
  ...CONTENT,
  domain: SWITCH.domain,
  link: { read: (props) => !!props.open },
};

export const html: Library = {
  namespace: 'dash_html_components',
  common: each('title src srcDoc href value open', CONTENT),
  types: {
    Dialog: { isClosed: ({ open }) => !open },
    Details: {
      is: 'fold',
      isFolded: (props) => !props.open,
      anonymous: { word: 'details', items: ({ props }) => [props.children].flat().slice(0, 1) },
      // A callback would notice that.
      props: {
        open: (_, { isRead, isWritten }) =>
          isRead('open') || isWritten?.('open') ? CONTENT : open,
      },
    },
    Fieldset: { disablesChildren: true },
  },
};
