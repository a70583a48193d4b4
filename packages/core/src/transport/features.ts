/** The features of `fast` that send calls as batches. dash_weft/_fast.py has the same table. */
export const BATCH_FEATURES = ['upload', 'download', 'batch', 'ahead'] as const;
export const FEATURES = [...BATCH_FEATURES, 'unseen', 'libraries', 'plotly'] as const;

export type Feature = (typeof FEATURES)[number];
