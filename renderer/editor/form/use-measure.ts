import { useProject } from '../../stores/project';
import { useUnits } from '../../stores/units';
import type { Measure } from '../spec/controls';
import { tidy } from './numbers';

/** A converted value is shown to this many digits, which hides the noise of the conversion. */
const SHOWN_DIGITS = 6;

/** Between the numbers of the project and those of a form. */
export function useMeasure() {
  const units = useUnits();
  const project = useProject();

  return {
    symbol({ quantity = 'none', unit, coordinate }: Measure): string {
      return coordinate ? (project.current?.unit.symbol ?? 'm') : (unit ?? units.symbol(quantity));
    },
    shown({ quantity = 'none' }: Measure, value: number): number {
      const converted = units.fromSi(quantity, value);
      return converted === value ? value : Number(converted.toPrecision(SHOWN_DIGITS));
    },
    stored({ quantity = 'none' }: Measure, shown: number): number {
      const converted = units.toSi(quantity, shown);
      return converted === shown ? shown : tidy(converted);
    },
  };
}
