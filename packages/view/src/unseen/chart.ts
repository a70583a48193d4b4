import { type Props, readPath } from '@dash-weft/core';
import { Component, type ComponentType, type CSSProperties, createElement } from 'react';
import { createPortal } from 'react-dom';
import type { Sight } from './sight';

/** plotly.js's own. */
const DEFAULT_HEIGHT = 450;

let serial = 0;

/** A dcc.Graph that draws a figure only when it is about to be seen. Until the first, a blank keeps its place. */
export function waitingChart(Graph: ComponentType<Props>, sight: Sight): ComponentType<Props> {
  let isPlotlyAskedFor = false;

  class WaitingChart extends Component<Props> {
    /** The figure that dcc.Graph has, if it is there yet. */
    #drawn: { figure: unknown } | undefined;
    #cancel: (() => void) | undefined;
    /** Outside the page. An empty chart there loads plotly.js, for which printing could not wait. */
    #offPage: Element | undefined;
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
      if (!this.#isBehind) this.#stopWaiting();
      else if (!this.#cancel) this.#wait();
    }

    override componentWillUnmount(): void {
      this.#stopWaiting();
    }

    override render() {
      const { id, className, figure, extendData, prependData, animate } = this.props;
      // What adds to a figure or moves it needs each step.
      if (sight.isOff || extendData || prependData || animate) this.#drawn = { figure };
      const classes = id ? className : [className, this.#mark].filter(Boolean).join(' ');
      if (this.#drawn) {
        const own = { className: classes, setProps: this.#setProps };
        return createElement(Graph, { ...this.props, ...this.#drawn, ...own });
      }
      const all = ['dash-graph dash-graph--waiting', classes].filter(Boolean).join(' ');
      const empty =
        this.#offPage && createPortal(createElement(Graph, { setProps() {} }), this.#offPage);
      return createElement('div', { id, className: all, style: this.#blankStyle() }, empty);
    }

    get #isBehind(): boolean {
      return !this.#drawn || this.#drawn.figure !== this.props.figure;
    }

    #wait(): void {
      this.#cancel = sight.wait({ find: () => [this.#find()], release: () => this.#draw() });
      if (!this.#cancel) this.#draw();
      else if (!isPlotlyAskedFor) {
        this.#offPage = document.createElement('div');
        this.forceUpdate();
      }
      isPlotlyAskedFor = true;
    }

    #stopWaiting(): void {
      this.#cancel?.();
      this.#cancel = undefined;
    }

    #draw(): void {
      this.#stopWaiting();
      this.#drawn = { figure: this.props.figure };
      this.forceUpdate();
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
  return Object.assign(WaitingChart, Graph) as ComponentType<Props>;
}
