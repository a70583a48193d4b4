import { COMMAND, CONTENT, DERIVED, DETAIL, ECHO, each, INPUT, type Library } from '../facts';

export const cytoscape: Library = {
  namespace: 'dash_cytoscape',
  types: {
    Cytoscape: {
      setsOwnProps: true,
      props: {
        // It writes the elements back with their positions, soon after it gets them.
        elements: ECHO,
        ...each('tapNode tapNodeData tapEdge tapEdgeData contextMenuData', DETAIL),
        ...each('selectedNodeData selectedEdgeData', DETAIL),
        ...each('mouseoverNodeData mouseoverEdgeData', INPUT),
        ...each('extent imageData', DERIVED),
        generateImage: COMMAND,
        ...each('layout stylesheet zoom pan', CONTENT),
      },
    },
  },
};
