/** The bit in AT_HWCAP of each feature that every Armv8 core has for 32-bit programs. The others vary by core. */
export const HWCAP_BITS = {
  half: 1,
  thumb: 2,
  fastmult: 4,
  vfp: 6,
  edsp: 7,
  neon: 12,
  vfpv3: 13,
  tls: 15,
  vfpv4: 16,
  idiva: 17,
  idivt: 18,
  lpae: 20,
} as const;

export const HWCAPS = Object.keys(HWCAP_BITS) as readonly (keyof typeof HWCAP_BITS)[];
