import { always, COMMAND, COUNT, DETAIL, each, INPUT, type Library } from '../facts';

export const extensions: Library = {
  namespace: 'dash_extensions',
  types: {
    EventListener: { props: { n_events: COUNT, event: DETAIL } },
    Keyboard: {
      props: { ...each('n_keydowns n_keyups', COUNT), ...each('keydown keyup', DETAIL) },
    },
    'WebSocket EventSource': { isInvisible: always, props: { message: INPUT } },
    SSE: { isInvisible: always, props: { url: COMMAND } },
    Download: { isInvisible: always, hasSideEffect: true },
  },
};
