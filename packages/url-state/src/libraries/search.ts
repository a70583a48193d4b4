import { isRecord, type Props } from '@dash-weft/core';
import { listOf, type Part, partOf } from './part';

/**
 * The parts of a control whose options a callback finds as the person types. The reader has made
 * no search, so the link brings the chosen options along, with their labels if those say more.
 */
export function searchedParts(prop: 'options' | 'data'): Part[] {
  const chosen = (value: unknown) => [value ?? []].flat();
  const optionsIn = ({ [prop]: options }: Props): unknown[] =>
    isRecord(options)
      ? Object.entries(options).map(([value, label]) => ({ value, label }))
      : listOf(options);
  const find = (props: Props, value: unknown) =>
    optionsIn(props).find((option) => (isRecord(option) ? option.value : option) === value);
  const optionOf = (value: unknown, label: unknown) => ({ value, label: String(label ?? value) });

  const value: Part = {
    ...partOf('value'),
    uses: [prop],
    isSearched: true,
    write(choice, props) {
      const missing = chosen(choice).filter((one) => find(props, one) === undefined);
      const options = [...optionsIn(props), ...missing.map((one) => optionOf(one, one))];
      return missing.length ? { value: choice, [prop]: options } : { value: choice };
    },
  };
  const labels: Part = {
    name: 'labels',
    prop,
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
      const options = optionsIn(props).map((option) => {
        const isStandIn = isRecord(option) && option.label === String(option.value);
        const label = isStandIn
          ? listOf<unknown>(texts)[values.indexOf(option.value as never)]
          : undefined;
        return isStandIn && label !== undefined ? optionOf(option.value, label) : option;
      });
      return listOf(texts).length ? { [prop]: options } : {};
    },
  };
  return [value, labels];
}
