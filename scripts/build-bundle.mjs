// Builds the drop-in from a new clone. The wheel's build runs this.
import { installPackages, root, run } from './setup.mjs';

installPackages();
run(process.execPath, [`${root}/packages/bundle/build.mjs`]);
