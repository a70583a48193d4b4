// The first script of an exported app.
import { installFiles } from '@dash-weft/export/files';

installFiles();
