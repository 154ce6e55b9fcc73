import { z } from 'zod';
import { nameSchema, timeSchema } from './values';

/** POST /login. POST /logout ends the login, and closes its sockets. */
export const loginRequestSchema = z.object({ username: nameSchema, password: z.string().max(1024) });

/** GET /login: who the caller is. */
export const loginSchema = z.object({ username: z.string(), role: z.string(), expiresAt: timeSchema });

export const loginAnswerSchema = loginSchema.extend({ token: z.string() });

export type LoginRequest = z.infer<typeof loginRequestSchema>;
export type Login = z.infer<typeof loginSchema>;
export type LoginAnswer = z.infer<typeof loginAnswerSchema>;
