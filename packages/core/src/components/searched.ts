import { isRecord, type Props } from '../layout/component';
import { listOf } from './domain';
import { CONTENT, type PropFacts, type TypeFacts } from './facts';

/**
 * The props of a dropdown whose options a callback may find as the person types in `search`. The
 * reader of a link has made no search, so the link brings the chosen options with their labels.
 */
export function searchable(plain: PropFacts, search: string, prop: string): TypeFacts['props'] {
  const chosen = (value: unknown) => [value ?? []].flat();
  const optionsOf = ({ [prop]: options }: Props): unknown[] =>
    isRecord(options)
      ? Object.entries(options).map(([value, label]) => ({ value, label }))
      : listOf(options);
  const find = (props: Props, value: unknown) =>
    optionsOf(props).find((option) => (isRecord(option) ? option.value : option) === value);
  const optionOf = (value: unknown, label: unknown) => ({ value, label: String(label ?? value) });

  const value: PropFacts = {
    role: 'value',
    domain(props) {
      const { many, empty } = plain.domain?.(props) ?? {};
      return { kind: 'any', many, empty };
    },
    link: {
      uses: [prop],
      write(choice, props) {
        const missing = chosen(choice).filter((one) => find(props, one) === undefined);
        const options = [...optionsOf(props), ...missing.map((one) => optionOf(one, one))];
        return missing.length ? { value: choice, [prop]: options } : { value: choice };
      },
    },
  };
  const labels: PropFacts = {
    role: 'content',
    domain: () => ({ kind: 'any', many: 'subset', empty: [[]] }),
    link: {
      name: 'labels',
      uses: ['value'],
      read(props) {
        const values = chosen(props.value);
        const texts = values.map((one) => {
          const option = find(props, one);
          return String(isRecord(option) && !isRecord(option.label) ? (option.label ?? one) : one);
        });
        return texts.some((text, i) => text !== String(values[i])) ? texts : [];
      },
      write(texts, props) {
        const values = chosen(props.value);
        const options = optionsOf(props).map((option) => {
          if (!isRecord(option) || option.label !== String(option.value)) return option;
          const label = listOf<unknown>(texts)[values.indexOf(option.value as never)];
          return label === undefined ? option : optionOf(option.value, label);
        });
        return listOf(texts).length ? { [prop]: options } : {};
      },
    },
  };
  return {
    value: (_, { isRead }) => (isRead(search) ? value : plain),
    [prop]: (_, { isRead }) => (isRead(search) ? labels : CONTENT),
    [search]: { role: 'event', kind: 'input' },
  };
}
