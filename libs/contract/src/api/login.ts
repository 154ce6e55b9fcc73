import { z } from 'zod';
import { RIGHT_NAMES, ROLES } from '../access/rights';
import { nameSchema, timeSchema } from './common';

export const PASSWORD_LENGTH = { min: 8, max: 1024 } as const;

const enteredPassword = z.string().max(PASSWORD_LENGTH.max);
export const passwordSchema: z.ZodString = enteredPassword.min(
  PASSWORD_LENGTH.min,
  `must have at least ${PASSWORD_LENGTH.min} characters`,
);

/** POST /login. POST /logout ends the login, and closes its sockets. */
export const loginRequestSchema = z.object({ username: nameSchema, password: enteredPassword });

/** GET /login: who the caller is. */
export const loginSchema = z.object({
  username: z.string(),
  role: z.enum(ROLES),
  rights: z.array(z.enum(RIGHT_NAMES)),
  expiresAt: timeSchema,
});

export const loginResponseSchema = loginSchema.extend({ token: z.string() });

/** POST /login/password. It ends the user's other logins. */
export const passwordChangeSchema = z.object({ current: enteredPassword, password: passwordSchema });

export type LoginRequest = z.infer<typeof loginRequestSchema>;
export type Login = z.infer<typeof loginSchema>;
export type LoginResponse = z.infer<typeof loginResponseSchema>;
export type PasswordChange = z.infer<typeof passwordChangeSchema>;
