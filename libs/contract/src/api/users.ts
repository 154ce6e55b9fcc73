import { z } from 'zod';
import { RIGHT_NAMES, ROLES } from '../access/rights';
import { passwordSchema } from './login';
import { nameSchema, timeSchema } from './common';

/** The centre records its own commands under these names. */
const RESERVED_USERNAMES = ['auto', 'gwanje'];

export const usernameSchema: z.ZodString = z
  .string()
  .normalize('NFC')
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}._@-]{0,63}$/u, 'must be 1 to 64 letters, digits, or any of . _ @ -')
  .refine((name) => !RESERVED_USERNAMES.includes(name.toLowerCase()), 'is reserved for Gwanje itself');

export const newUserSchema = z.object({
  username: usernameSchema,
  role: z.enum(ROLES),
  password: passwordSchema,
});

/** PATCH /users/:username. A new password, or disabling, ends the user's logins. */
export const userChangeSchema = z.strictObject({
  role: z.enum(ROLES).optional(),
  password: passwordSchema.optional(),
  disabled: z.boolean().optional(),
});

export const userSchema = z.object({
  username: z.string(),
  role: z.enum(ROLES),
  disabled: z.boolean(),
  createdAt: timeSchema,
});

export const userListSchema = z.object({ items: z.array(userSchema) });

export const newTokenSchema = z.object({
  name: nameSchema.trim().min(1).describe('What it is for'),
  username: nameSchema.optional().describe('Whom it acts as; by default the caller'),
  rights: z.array(z.enum(RIGHT_NAMES)).min(1).describe("It never has more than its user's role"),
  days: z.number().int().min(1).max(3650).default(365),
});

const session = z.object({
  id: z.string(),
  username: z.string(),
  name: z.string().nullable().describe("A program's token has one"),
  rights: z.array(z.enum(RIGHT_NAMES)),
  address: z.string().describe('Where it was asked for'),
  createdAt: timeSchema,
  expiresAt: timeSchema,
});

/** GET /logins: people's logins and programs' tokens. DELETE /logins/:id revokes one. */
export const loginListSchema = z.object({ items: z.array(session) });

export const tokenResponseSchema = session.extend({ token: z.string().describe('Shown only this once') });

export type NewUser = z.infer<typeof newUserSchema>;
export type UserChange = z.infer<typeof userChangeSchema>;
export type UserSummary = z.infer<typeof userSchema>;
export type NewToken = z.output<typeof newTokenSchema>;
export type LoginSummary = z.infer<typeof session>;
export type TokenResponse = z.infer<typeof tokenResponseSchema>;
