import type { Text } from '@gwanje/texts';
import type { ProblemDetails } from '@gwanje/contract';

export const API_PREFIX = '/api/v1';
const TIMEOUT_MS = 15_000;
const UPLOAD_TIMEOUT_MS = 6 * 60_000;

/** An error response from the server. Status 0 means that no response came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly text: Text,
    readonly commandId?: string,
    readonly tags?: readonly string[],
  ) {
    super(text.en);
  }
}

export const errorText = (error: unknown): Text =>
  error instanceof ApiError ? error.text : { en: String(error), ko: String(error) };

type Parameters = Record<string, string | number | undefined>;

export function get<Answer>(path: string, parameters: Parameters = {}): Promise<Answer> {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters))
    if (value !== undefined) query.set(name, `${value}`);
  return request(query.size > 0 ? `${path}?${query}` : path, {});
}

const asJson = (body: object, headers = {}): RequestInit => ({
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json', ...headers },
});

/** Sent once, now or never: nothing here retries or waits for the network. */
export const post = <Answer>(path: string, body: object = {}, headers = {}): Promise<Answer> =>
  request(path, { method: 'POST', ...asJson(body, headers) });

/** As `post`, for a body that the server may take minutes to read. */
export const postLarge = <Answer>(path: string, body: object): Promise<Answer> =>
  request(path, { method: 'POST', ...asJson(body), signal: AbortSignal.timeout(UPLOAD_TIMEOUT_MS) });

export const patch = <Answer>(path: string, body: object): Promise<Answer> =>
  request(path, { method: 'PATCH', ...asJson(body) });

export const remove = <Answer>(path: string): Promise<Answer> => request(path, { method: 'DELETE' });

/** Sends a file, and waits for as long as the server may take to read it. */
export const upload = <Answer>(path: string, file: Blob): Promise<Answer> =>
  request(path, {
    method: 'POST',
    body: file,
    headers: { 'content-type': 'application/octet-stream' },
    signal: AbortSignal.timeout(UPLOAD_TIMEOUT_MS),
  });

/** A file that the server makes: by GET or, with a body, by POST. */
export const fetchFile = (path: string, body?: object): Promise<Blob> =>
  request(
    path,
    { ...(body && { method: 'POST', ...asJson(body) }), signal: AbortSignal.timeout(UPLOAD_TIMEOUT_MS) },
    true,
  );

async function request<Answer>(path: string, init: RequestInit, isFile = false): Promise<Answer> {
  let response: Response;
  let body: unknown;
  try {
    response = await fetch(API_PREFIX + path, { signal: AbortSignal.timeout(TIMEOUT_MS), ...init });
    if (isFile && response.ok) body = await response.blob();
    else if (response.headers.get('content-type')?.includes('json')) body = await response.json();
  } catch {
    throw new ApiError(0, 'no-answer', { en: 'The server does not answer', ko: '서버가 응답하지 않습니다' });
  }
  if (response.ok) return body as Answer;

  // A proxy in between answers in its own way.
  const { status } = response;
  const { code = 'http-error', text, commandId, tags } = (body ?? {}) as Partial<ProblemDetails>;
  const plain = { en: `The server answered ${status}`, ko: `서버 응답 코드 ${status}` };
  throw new ApiError(status, code, text ?? plain, commandId, tags);
}
