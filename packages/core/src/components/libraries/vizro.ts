import { CONTENT, DATA, type Library } from '../facts';

/** Vizro builds its pages from other libraries, and gives some of their components fixed ids. */
export const vizro: Library = {
  namespace: 'vizro_dash_components',
  types: { Cascader: { props: { value: DATA, options: CONTENT } } },
  // Each action reads this Store, and each page takes the values of its own controls from it.
  ids: { vizro_controls_store: { data: { ...CONTENT, repeatsControls: true } } },
};
