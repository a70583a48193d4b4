// Shows the example of the manual that `?example=` names. The test puts those beside this file.
import { createRoot } from 'react-dom/client';
import Embedded from './embedded.js';
import Powers from './powers.js';
import Typed from './typed.js';

const examples = { embedded: <Embedded />, powers: <Powers />, typed: <Typed /> };
const name = new URLSearchParams(location.search).get('example') as keyof typeof examples;
createRoot(document.getElementById('root') as HTMLElement).render(examples[name]);
