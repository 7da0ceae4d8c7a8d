/** Where a directional light without a position shines from: high, front and right. */
export const KEY_LIGHT_POSITION = [2.5, 6, 4] as const;
