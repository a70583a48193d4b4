// `npm run pack`: sets up a new clone, and writes the two npm packages into its root.
import { installPackages, pnpm, root } from './setup.mjs';
import { copyVersion } from './version.mjs';

copyVersion();
installPackages();
for (const name of ['react', 'cli']) {
  pnpm(['pack', '--pack-destination', root], { cwd: `${root}/packages/${name}` });
}
