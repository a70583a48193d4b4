import { numbersIn, sliderOf } from '../domain';
import { CONTENT, DATA, each, INPUT, type Library, SWITCH, value } from '../facts';

export const daq: Library = {
  namespace: 'dash_daq',
  common: each('label color min max', CONTENT),
  types: {
    'BooleanSwitch PowerButton': { props: { on: SWITCH } },
    ToggleSwitch: { props: { value: SWITCH } },
    'Knob NumericInput PrecisionInput': { props: { value: value(numbersIn, 'min max') } },
    Slider: { props: { value: value(sliderOf, 'marks min max step') } },
    ColorPicker: { props: { value: DATA } },
    Joystick: { props: each('angle force', INPUT) },
    'Gauge GraduatedBar Indicator LEDDisplay Tank Thermometer': { props: { value: CONTENT } },
  },
};
