import { type Props, readPath } from '@dash-weft/core';
import { Component, type ComponentType, type CSSProperties, createElement } from 'react';
import type { ChartQueue, FarChart } from './chart-queue';
import { distanceOf } from './distance';

/** plotly.js's own. */
const DEFAULT_HEIGHT = 450;

let serial = 0;

/**
 * A dcc.Graph that, while it is off the screen, takes a new figure only when the queue says so.
 * Until the first, a blank keeps its place.
 */
export function queuedChart(
  Graph: ComponentType<Props>,
  queue: ChartQueue,
  mayWait: () => boolean,
): ComponentType<Props> {
  class QueuedChart extends Component<Props> implements FarChart {
    /** The figure that dcc.Graph has, if it is there yet. */
    #drawn: { figure: unknown } | undefined;
    /** Finds the element of a chart with no id. */
    readonly #mark = `weft-chart-${serial++}`;

    override componentDidMount(): void {
      this.componentDidUpdate();
    }

    override componentDidUpdate(): void {
      const element = this.#find();
      // dcc.Graph has no height while plotly.js loads, which would bring all below it onto the screen.
      if (element?.matches('.dash-graph--pending:empty')) {
        const { height } = this.#blankStyle();
        element.style.height = typeof height === 'number' ? `${height}px` : String(height);
      }
      if (!this.#isBehind) queue.delete(this);
      else if (this.distance() && mayWait()) queue.add(this);
      else this.draw();
    }

    override componentWillUnmount(): void {
      queue.delete(this);
    }

    distance(): number {
      const element = this.#find();
      return element ? distanceOf(element) : 0;
    }

    draw(): void {
      this.#drawn = { figure: this.props.figure };
      this.forceUpdate();
    }

    override render() {
      const { id, className, figure, extendData, prependData, animate } = this.props;
      // What adds to a figure or moves it needs each step.
      if (extendData || prependData || animate) this.#drawn = { figure };
      const classes = id ? className : [className, this.#mark].filter(Boolean).join(' ');
      if (this.#drawn) {
        const own = { className: classes, setProps: this.#setProps };
        return createElement(Graph, { ...this.props, ...this.#drawn, ...own });
      }
      const all = ['dash-graph dash-graph--pending dash-graph--waiting', classes].filter(Boolean);
      return createElement('div', { id, className: all.join(' '), style: this.#blankStyle() });
    }

    get #isBehind(): boolean {
      return !this.#drawn || this.#drawn.figure !== this.props.figure;
    }

    /** dcc.Graph writes a new size or zoom into its figure, which must not replace a newer one. */
    readonly #setProps = (props: Props): void => {
      const { figure: _, ...rest } = props;
      (this.props.setProps as (props: Props) => void)(this.#isBehind ? rest : props);
    };

    #find(): HTMLElement | null {
      const { id } = this.props;
      return id ? document.getElementById(id as string) : document.querySelector(`.${this.#mark}`);
    }

    #blankStyle(): CSSProperties {
      const height = readPath(this.props.figure, ['layout', 'height']) ?? DEFAULT_HEIGHT;
      return { height: height as number, ...(this.props.style as CSSProperties) };
    }
  }
  // The dev tools and persistence read these.
  return Object.assign(QueuedChart, Graph) as ComponentType<Props>;
}
