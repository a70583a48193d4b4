// The entry of `_weft/embed.js`.
import { WeftApp } from './weft-app';

// A page may have this script from several apps, and the first serves them all.
if (!customElements.get('weft-app')) customElements.define('weft-app', WeftApp);
