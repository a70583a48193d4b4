export type { Dashboard } from './authoring/yaml/format';
export { fromYaml, type Project, YamlError } from './authoring/yaml/read';
export { toYaml } from './authoring/yaml/write';
