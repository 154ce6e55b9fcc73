import type {
  ReplayFacts,
  ReplaySnapshot,
  TerritoryIndex,
  TerritoryPreview,
  TerritoryVersionSummary,
  TrainerRequest,
  TrainerView,
  WatchedFile,
} from '@gwanje/contract';
import type { LinkSettings } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import type { paths } from './openapi.generated';

export const API_PREFIX = '/api/v1';

type Json<Body> = { content: { 'application/json': Body } };
type Returns<Body> = { returns: Body };
type ForStation = { parameters: { path: { code: string } } };

/** What docs/openapi.json leaves out: some responses' schemas, and the routes of the demo and of `gwanje preview`. */
interface Undescribed {
  '/territory': { get: Returns<TerritoryIndex> };
  '/territory/stations/{code}': { get: Returns<Station> };
  '/territory/versions': { get: Returns<{ items: TerritoryVersionSummary[] }> };
  '/territory/preview': { post: Returns<TerritoryPreview> };
  '/replay/snapshot': { get: Returns<ReplaySnapshot> };
  '/replay/facts': { get: Returns<ReplayFacts> };
  '/links/terms': { get: Returns<LinkSettings> };
  '/trainer/stations/{code}': {
    get: ForStation & Returns<TrainerView>;
    post: ForStation & { requestBody: Json<TrainerRequest> };
  };
  '/watched': { get: { parameters: { query?: { unless?: string } } } & Returns<WatchedFile | undefined> };
}

type Routes = Undescribed & {
  [Path in keyof paths as Path extends `${typeof API_PREFIX}${infer Rest}` ? Rest : never]: paths[Path];
};

export type HttpMethod = 'get' | 'post' | 'patch' | 'delete';

/** The paths, without the prefix, that have this method. */
export type ApiPath<Method extends HttpMethod> = {
  [Path in keyof Routes]: Routes[Path] extends Record<Method, object> ? Path : never;
}[keyof Routes];

type Field<Parent, Name> = Name extends keyof Parent ? Parent[Name] : never;
type Operation<Method, Path> = Field<Field<Routes, Path>, Method>;
type JsonIn<Message> = Message extends Json<infer Body> ? Body : unknown;

/** An operation's `path`, `query` and `header` parameters, and its JSON `body`. */
export type ApiRequest<Method, Path> = Field<Operation<Method, Path>, 'parameters'> &
  (Operation<Method, Path> extends { requestBody: Json<infer Body> } ? { body: Body } : { body?: never });

export type ApiResponse<Method, Path> =
  Operation<Method, Path> extends Returns<infer Body>
    ? Body
    : JsonIn<Field<Field<Operation<Method, Path>, 'responses'>, 200 | 201 | 202>>;

export type ApiQuery<Path extends ApiPath<'get'>> = NonNullable<Field<ApiRequest<'get', Path>, 'query'>>;
