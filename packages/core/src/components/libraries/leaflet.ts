import { COMMAND, CONTENT, COUNT, DATA, DERIVED, DETAIL, EDIT, each, type Library } from '../facts';

export const leaflet: Library = {
  namespace: 'dash_leaflet',
  common: {
    ...each('n_clicks n_dblclicks n_keydowns', COUNT),
    ...each('clickData dblclickData keydownData', DETAIL),
    n_loads: DERIVED,
    ...each('url positions', CONTENT),
  },
  types: {
    'Map MapContainer': {
      setsOwnProps: true,
      props: { ...each('center zoom', DATA), bounds: DERIVED, viewport: COMMAND },
    },
    LayersControl: { setsOwnProps: true, props: each('baseLayer overlays', DATA) },
    GeoJSON: {
      props: { ...each('data hideout', CONTENT), hoverData: { role: 'event', kind: 'input' } },
    },
    EditControl: { setsOwnProps: true, props: { geojson: EDIT } },
  },
};
