export type { Dashboard } from './yaml/format';
export { fromYaml, type Project, YamlError } from './yaml/read';
export { toYaml } from './yaml/write';
