import type { ProblemDetails } from '@gwanje/contract';
import type { Text } from '@gwanje/texts';
import createClient, { createFinalURL, createQuerySerializer, defaultPathSerializer } from 'openapi-fetch';
import {
  API_PREFIX,
  type ApiPath,
  type ApiQuery,
  type ApiRequest,
  type ApiResponse,
  type HttpMethod,
} from './routes';

const TIMEOUT_MS = 15_000;
const LONG_TIMEOUT_MS = 6 * 60_000;
const NO_ANSWER: Text = { en: 'The server does not answer', ko: '서버가 응답하지 않습니다' };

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

interface Options {
  /** Waits minutes instead of seconds, for a request that the server is slow to read. */
  slow?: boolean;
  /** Sent as the body, in place of JSON. */
  file?: Blob;
}

type Args<Method, Path> =
  object extends ApiRequest<Method, Path>
    ? [request?: ApiRequest<Method, Path> & Options]
    : [request: ApiRequest<Method, Path> & Options];

type Call<Method extends HttpMethod> = <Path extends ApiPath<Method>>(
  path: Path,
  ...args: Args<Method, Path>
) => Promise<ApiResponse<Method, Path>>;

type Download<Method extends HttpMethod> = <Path extends ApiPath<Method>>(
  path: Path,
  ...args: Args<Method, Path>
) => Promise<Blob>;

// Calls are checked by the types above, because the library's own types accept unknown parameters and fields.
const client = createClient<Record<string, Record<HttpMethod, object>>>({
  async fetch(request) {
    const response = await fetch(request);
    if (response.ok) return response;
    // An error from a proxy is not in the API's format.
    const { status } = response;
    const problem = ((await readJson(response)) ?? {}) as Partial<ProblemDetails>;
    const { code = 'http-error', text, commandId, tags } = problem;
    const plain = { en: `The server answered ${status}`, ko: `서버 응답 코드 ${status}` };
    throw new ApiError(status, code, text ?? plain, commandId, tags);
  },
});

const readJson = async (response: Response): Promise<unknown> =>
  response.headers.get('content-type')?.includes('json') ? response.json() : undefined;

function sender(method: HttpMethod, asFile = false) {
  return async (path: string, request: unknown = {}): Promise<never> => {
    const {
      slow = asFile,
      file,
      body = method === 'post' ? {} : undefined,
      ...params
    } = request as Options & { body?: object };
    try {
      const { response } = await client.request(method, path, {
        baseUrl: location.origin + API_PREFIX,
        params,
        body: body as never,
        ...(file && { bodySerializer: () => file, headers: { 'content-type': 'application/octet-stream' } }),
        signal: AbortSignal.timeout(slow ? LONG_TIMEOUT_MS : TIMEOUT_MS),
        parseAs: 'stream',
      });
      return (await (asFile ? response.blob() : readJson(response))) as never;
    } catch (error) {
      if (error instanceof ApiError) throw error;
      throw new ApiError(0, 'no-answer', NO_ANSWER);
    }
  };
}

/** The HTTP API. A request is sent once, with no retry, and any failure is thrown as an `ApiError`. */
export const api: { [Method in HttpMethod]: Call<Method> } & {
  getFile: Download<'get'>;
  postForFile: Download<'post'>;
} = {
  get: sender('get'),
  post: sender('post'),
  patch: sender('patch'),
  delete: sender('delete'),
  getFile: sender('get', true),
  postForFile: sender('post', true),
};

/** The URL of a file that the browser downloads by itself. */
export const apiUrl = <Path extends ApiPath<'get'>>(path: Path, query: ApiQuery<Path>): string =>
  createFinalURL(path, {
    baseUrl: API_PREFIX,
    params: { query: query as Record<string, unknown> },
    querySerializer: createQuerySerializer(),
    pathSerializer: defaultPathSerializer,
  });
