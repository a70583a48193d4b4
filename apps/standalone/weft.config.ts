import { assumptions, projection, row, scenarios } from './src/blueprints';
import { models } from './src/models';
import './src/style.css';

export default { blueprints: [assumptions, projection, row, scenarios], shared: { models } };
