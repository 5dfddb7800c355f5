import { expect, test } from 'vitest';
import { scratch, soil } from '../support/command.js';

test('the count does not read as all clear when a sheet could not be opened', () => {
  const { status, stdout } = soil(['check', 'good.soil', 'lost.soil'], {
    cwd: scratch({ 'good.soil': 'check 1 < 2' }),
  });
  expect(status).toBe(2);
  expect(stdout).toMatch(/^1 sheet: 1 check passed.*; 1 more could not be run$/m);
});
