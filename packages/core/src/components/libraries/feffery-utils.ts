import { always, COMMAND, COUNT, DERIVED, DETAIL, each, INPUT, type Library } from '../facts';

/** feffery-utils-components, which apps use beside Ant Design. */
export const fefferyUtils: Library = {
  namespace: 'feffery_utils_components',
  types: {
    FefferyLocation: {
      is: 'location',
      moveEvent: 'pushstate',
      isInvisible: always,
      props: each('href pathname search hash host hostname port protocol trigger', DERIVED),
    },
    FefferyDiv: {
      props: {
        ...each('nClicks nDoubleClicks clickAwayCount', COUNT),
        ...each('clickEvent doubleClickEvent contextMenuEvent', DETAIL),
        ...each('mouseEnterCount mouseLeaveCount isHovering isTouching isFocused', INPUT),
        ...each('_width _height position', DERIVED),
      },
    },
    FefferyKeyPress: { isInvisible: always, props: { pressedCounts: INPUT } },
    FefferyTimeout: {
      isInvisible: always,
      props: { timeoutCount: { role: 'event', kind: 'tick' }, delay: COMMAND },
    },
    FefferyDebounceProp: { props: { debounceProp: { role: 'report', follows: 'sourceProp' } } },
    FefferyThrottleProp: { props: { throttleProp: { role: 'report', follows: 'sourceProp' } } },
    FefferyLazyLoad: { props: { visible: DERIVED } },
    FefferyInViewport: { props: { inViewport: DERIVED } },
    FefferyResponsive: { props: { responsive: DERIVED } },
    FefferyWindowSize: { props: each('_width _height', DERIVED) },
    FefferyListenElementSize: { props: each('width height', DERIVED) },
    FefferyDocumentVisibility: { props: { documentVisibility: DERIVED } },
    'FefferyCookie FefferySetTitle FefferyExecuteJs': { isInvisible: always },
    FefferyReload: { isInvisible: always, props: { reload: COMMAND } },
  },
};
