import { type Component, isComponent, isRecord, type Props } from '../../layout/component';
import { listOf, numberOf, optionsIn } from '../domain';
import {
  COMMAND,
  CONTENT,
  COUNT,
  DERIVED,
  DETAIL,
  EDIT,
  each,
  INPUT,
  type Library,
  type PropFacts,
  value,
} from '../facts';

const pairOf = (center: unknown) => (isRecord(center) ? [center.lat, center.lng] : center);

/** A map that is on the page moves at once only by its `viewport`. */
function moveTo(props: Props, place: Props): Props {
  const { center, zoom } = { ...props, ...place };
  return { ...place, viewport: { center, zoom, options: { animate: false } } };
}

/** A map also moves by itself, as when a layer with `zoomToBounds` has loaded. */
const MOVES = { uses: ['viewport'], isUncontrolled: true };

const center: PropFacts = {
  ...value(() => ({ kind: 'number', many: 'subset', least: 2 })),
  noun: 'where you moved to',
  link: {
    ...MOVES,
    read: (props) => pairOf(props.center),
    // The map reports a dict, so that is what a callback expects after a move.
    write(pair, props) {
      const [lat, lng] = listOf<number>(pair);
      return lat === undefined ? {} : moveTo(props, { center: { lat, lng } });
    },
  },
};

const zoom: PropFacts = {
  ...value(({ minZoom, maxZoom }) => {
    return { kind: 'number', min: numberOf(minZoom) ?? 0, max: numberOf(maxZoom) ?? 30 };
  }),
  noun: 'your zoom',
  link: { ...MOVES, write: (level, props) => moveTo(props, { zoom: level }) },
};

/** The control reports which layers are on, but takes that only from the `checked` of each. */
function layers(prop: string, type: string, many?: 'subset'): PropFacts {
  const isLayer = (child: unknown): child is Component => isComponent(child) && child.type === type;
  const layersIn = ({ children }: Props): Props[] =>
    [children]
      .flat()
      .filter(isLayer)
      .map((layer) => layer.props);
  const names = (all: Props[]) => all.map(({ name }) => name);
  return {
    ...value((props) => {
      return { ...optionsIn(names(layersIn(props))), many, empty: many && [[]] };
    }, 'children'),
    noun: 'your layers',
    link: {
      isUnordered: true,
      read(props) {
        const checked = names(layersIn(props).filter((layer) => layer.checked));
        return props[prop] ?? (many ? checked : checked.at(-1));
      },
      write(chosen, props) {
        const children = [props.children].flat().map((child) => {
          if (!isLayer(child)) return child;
          const checked = [chosen].flat().includes(child.props.name);
          return { ...child, props: { ...child.props, checked } };
        });
        return { [prop]: chosen, children };
      },
    },
  };
}

export const leaflet: Library = {
  namespace: 'dash_leaflet',
  common: {
    ...each('n_dblclicks n_keydowns', COUNT),
    ...each('clickData dblclickData keydownData', DETAIL),
    n_loads: DERIVED,
    ...each('url positions', CONTENT),
  },
  types: {
    'Map MapContainer': {
      setsOwnProps: true,
      anonymous: { word: 'map', items: () => [] },
      // A map that starts where the link says does not report its bounds.
      props: { center, zoom, bounds: { ...DERIVED, link: { when: 'read' } }, viewport: COMMAND },
    },
    LayersControl: {
      setsOwnProps: true,
      anonymous: { word: 'layers', items: () => [] },
      props: {
        baseLayer: layers('baseLayer', 'BaseLayer'),
        overlays: layers('overlays', 'Overlay', 'subset'),
      },
    },
    GeoJSON: { props: { ...each('data hideout', CONTENT), hoverData: INPUT } },
    EditControl: { setsOwnProps: true, props: { geojson: { ...EDIT, noun: 'what you drew' } } },
  },
};
