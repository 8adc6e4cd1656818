import { defineStore } from 'pinia';
import { ref } from 'vue';
import { formatNumber } from '../util/format';
import { displayUnit, type Quantity, type UnitSystem } from '../util/units';

/** Turns SI values into those that the user reads, and back. All of it is reactive. */
export const useUnits = defineStore('units', () => {
  const system = ref<UnitSystem>('si');
  const unit = (quantity: Quantity) => displayUnit(quantity, system.value);
  const symbol = (quantity: Quantity) => unit(quantity).symbol;
  const fromSi = (quantity: Quantity, value: number) => value / unit(quantity).size;
  const toSi = (quantity: Quantity, shown: number) => shown * unit(quantity).size;
  const format = (quantity: Quantity, value: number, digits?: number) =>
    `${formatNumber(fromSi(quantity, value), digits)} ${symbol(quantity)}`.trim();

  return { system, unit, symbol, fromSi, toSi, format };
});
