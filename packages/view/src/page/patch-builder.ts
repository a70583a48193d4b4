import type { Patch, PatchOperation, Path } from '@dash-weft/core';

/** `dash_clientside.Patch`. Each method but `build` adds a step and gives the builder back. */
export class PatchBuilder {
  readonly #operations: PatchOperation[] = [];

  assign = this.#step('Assign');
  merge = this.#step('Merge');
  extend = this.#step('Extend');
  append = this.#step('Append');
  prepend = this.#step('Prepend');
  remove = this.#step('Remove');
  add = this.#step('Add');
  sub = this.#step('Sub');
  mul = this.#step('Mul');
  div = this.#step('Div');
  delete = this.#step('Delete');
  clear = this.#step('Clear');
  reverse = this.#step('Reverse');

  insert(location: Path, index: number, value: unknown): this {
    this.#operations.push({ operation: 'Insert', location, params: { index, value } });
    return this;
  }

  build(): Patch {
    return { __dash_patch_update: '__dash_patch_update', operations: this.#operations };
  }

  #step(operation: string): (location: Path, value?: unknown) => this {
    return (location, value) => {
      this.#operations.push({ operation, location, params: { value } });
      return this;
    };
  }
}
