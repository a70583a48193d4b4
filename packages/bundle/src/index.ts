import { publishGlobals } from '@dash-weft/view';
import { DashRenderer } from './renderer';
import { listenForButtons, sharing } from './sharing';

// The scripts that follow read these as they load, before any app has started.
publishGlobals();
Object.assign(window, { DashRenderer, dash_weft: { ...window.dash_weft, ...sharing } });
listenForButtons();
