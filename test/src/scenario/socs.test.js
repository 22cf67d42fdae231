import { expect } from 'chai';
import { socNamed } from '#src/scenario/socs.js';

describe('the name of a SoC', () => {
  for (const [aarch32, names] of [
    [
      '4-6',
      ['SM8475', 'sm8475p', 'Snapdragon 8+ Gen 1', 'Snapdragon 8 Plus Gen 1', 'MT6983Z/CZA', 'S5E9925'],
    ],
    ['0-2,5-6', ['SM8550', 'SM8550-AB', 'Qualcomm SM8550-AC', 'qcom,sm8550', 'SM8550P-AB']],
    [
      undefined,
      ['SM85500', 'SM855', 'SM8650-AB', 'Snapdragon 8+ Gen 2', 'Snapdragon 8s Gen 2', 'exynos-2200e'],
    ],
  ]) {
    it(`gives ${aarch32 ?? 'no CPUs'} for ${names.join(', ')}`, () => {
      expect(names.map((name) => socNamed(name)?.aarch32)).to.deep.equal(names.map(() => aarch32));
    });
  }
});
