import { ADDITION, DETAIL, ECHO, EDIT, each, type TypeFacts } from '../facts';

export const graph: TypeFacts = {
  is: 'chart',
  setsOwnProps: true,
  props: {
    figure: ECHO,
    ...each('extendData prependData', ADDITION),
    ...each('clickData clickAnnotationData hoverData', DETAIL),
    ...each('selectedData relayoutData restyleData', EDIT),
  },
};
