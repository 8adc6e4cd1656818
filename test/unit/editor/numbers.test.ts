import { expect, it } from 'vitest';
import { parseNumber, parsePaste, parseTime } from '../../../renderer/editor/form/numbers';

it.for([
  ['1.5', 1.5],
  ['1,5', 1.5],
  ['0,035', 0.035],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['20,000,000', 2e7],
  ['−2e-3', -0.002],
  ['1,234', NaN],
  ['0x10', NaN],
  ['1e999', NaN],
  ['3 m', NaN],
  ['', NaN],
])('reads "%s" as %s', ([text, number]) => {
  expect(parseNumber(text)).toBe(number);
});

it('reads times with units and as a clock', () => {
  expect(['90', '1.5 h', '2d', '1:30', '0:00:20'].map((text) => parseTime(text))).toEqual([
    90, 5400, 172800, 5400, 20,
  ]);
  expect(parseTime('0.1', 'h')).toBe(360);
});

it.for([
  'Time (h)\tFlow\r\n0\t2.5\r\n1.5\t1200\r\n',
  '0\t2,5\n1,5\t1.200,0',
  '0\t2.5\n1.5\t1,200',
  't;Q\n0;2,5\n1,5;1200',
  'time,flow\n0,2.5\n1.5,1200',
  '0, 2.5\n1.5, 1200',
  ' 0   2,5\n 1,5 1200\n\n',
  '0:00\t2.5\n1:30\t1200\tpeak',
  '2020-03-29 01:00\t2.5\n2020-03-29 02:30\t1200',
])('takes the paste %j', (text) => {
  expect(parsePaste(text, 'h').rows).toEqual([
    [0, 2.5],
    [5400, 1200],
  ]);
});

it.for([
  ['t\tQ\n0\t1\n1\t\n2\t3', 'Row 3'],
  ['0\t1\n1\t#N/A', 'Row 2'],
  ['03/04/2020\t1\n04/04/2020\t2', 'Row 1'],
  ['0\t1,200\n1\t1,350', 'decimals or thousands'],
])('refuses the paste %j', ([text, message]) => {
  expect(() => parsePaste(text, 's')).toThrow(message);
});
