// To teach Weft a library, add its file to this folder and name it here.
export { agGrid } from './ag-grid';
export { antd } from './antd';
export { cytoscape } from './cytoscape';
export { daq } from './daq';
export { dataTable } from './data-table';
export { dbc } from './dbc';
export { dcc } from './dcc';
export { dmc } from './dmc';
export { extensions } from './extensions';
export { fefferyUtils } from './feffery-utils';
export { html } from './html';
export { leaflet } from './leaflet';
export { vizro } from './vizro';
