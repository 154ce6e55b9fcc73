import { z } from 'zod';

const NUMBER = String.raw`-?\d{1,7}(?:\.\d+)?`;
const POINT = String.raw`${NUMBER} *, *${NUMBER}`;
const LINE = String.raw`${POINT}(?:\s+${POINT})+`;

const formatted = (pattern: string, example: string): z.ZodString =>
  z
    .string()
    .regex(new RegExp(String.raw`^\s*${pattern}\s*$`), `must be written like "${example}", in quotes`);

export const point: z.ZodString = formatted(POINT, '6,0');
export const points: z.ZodString = formatted(String.raw`${POINT}(?:\s*;\s*${POINT})*`, '6,0; 8,2');
export const corners: z.ZodString = formatted(String.raw`${POINT}\s+${POINT}`, '12,-1.2 20,-0.8');
export const path: z.ZodString = formatted(String.raw`${LINE}(?:\s*;\s*${LINE})*`, '4,0 10,0; 6,0 8,-2');

/** Normalized to NFC, because macOS saves Korean in decomposed form. */
export const name: z.ZodString = z
  .string()
  .trim()
  .normalize('NFC')
  .min(1, 'must not be empty')
  .max(120)
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'must not hold control characters');

export const reference: z.ZodString = name.describe('A name in this station, or STATION/NAME in another');

export const integer = (min: number, max: number): z.ZodNumber => z.number().int().min(min).max(max);

export const uint16: z.ZodNumber = integer(0, 0xffff);
