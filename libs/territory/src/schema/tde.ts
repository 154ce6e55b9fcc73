import { z } from 'zod';
import { name } from './values';

const codes = (max: number) =>
  z.array(z.strictObject({ name, code: z.number().int().min(0).max(max) })).optional();

export const tdeSchema = z.strictObject({
  destinations: codes(0xff).describe('By name or station code. A station that is not listed has its dtsNo'),
  classes: codes(0xffff).describe("By the timetable's names"),
});
