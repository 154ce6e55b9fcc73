import { expect } from 'vitest';
import { WebSocket } from 'ws';
import { atEnd } from './scratch';
import { until } from './until';

export interface Answer {
  status: number;
  headers: Headers;
  body: any;
}

/** An HTTP client for a running Gwanje. */
export class Api {
  token?: string;

  constructor(readonly url: string) {}

  async logIn(username: string, password: string): Promise<this> {
    const { status, body } = await this.post('/login', { username, password });
    expect(status, JSON.stringify(body)).toBe(200);
    this.token = body.token;
    return this;
  }

  fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = { ...(this.token && { authorization: `Bearer ${this.token}` }), ...init.headers };
    return fetch(`${this.url}/api/v1${path}`, { ...init, headers });
  }

  async send(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const json = body !== undefined && { 'content-type': 'application/json' };
    const response = await this.fetch(path, {
      method,
      body: JSON.stringify(body),
      headers: { ...json, ...headers },
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
  }

  post(path: string, body?: unknown, headers?: Record<string, string>): Promise<Answer> {
    return this.send('POST', path, body, headers);
  }

  /** Expects status 200, and returns the body. */
  async get(path: string, query: Record<string, unknown> = {}): Promise<any> {
    const parameters = new URLSearchParams(query as Record<string, string>).toString();
    const { status, body } = await this.send('GET', parameters ? `${path}?${parameters}` : path);
    expect(status, JSON.stringify(body)).toBe(200);
    return body;
  }

  async element(station: string, name: string, kind?: string): Promise<any> {
    const { elements } = await this.get(`/stations/${encodeURIComponent(station)}`);
    return elements.find((each: any) => each.name === name && each.kind === (kind ?? each.kind));
  }

  /** Waits until the named stations, or all, are live. */
  async live(...codes: string[]): Promise<void> {
    const waiting = async () =>
      (await this.get('/stations')).items.filter(
        ({ code, live }: any) => !live && (codes.length === 0 || codes.includes(code)),
      );
    await until(async () => expect(await waiting()).toEqual([]));
  }

  /** Gives a command that must be accepted, and returns it once it is done. */
  async command(
    station: string,
    element: string | undefined,
    action: string,
    more: object = {},
  ): Promise<any> {
    const { status, body } = await this.post('/commands', { station, element, action, ...more });
    expect(status, JSON.stringify(body)).toBe(202);
    return this.outcome(body.id);
  }

  outcome(id: string): Promise<any> {
    return until(async () => {
      const command = await this.get(`/commands/${id}`);
      expect(command).toMatchObject({ done: true });
      return command;
    });
  }

  /** Every matching item, oldest first. */
  async history(query: Record<string, unknown> = {}): Promise<any[]> {
    const items = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await this.get('/history', { limit: 1000, ...query, cursor });
      items.push(...page.items);
      cursor = page.next;
    }
    return items.reverse();
  }

  async feed(headers: Record<string, string> = { authorization: `Bearer ${this.token}` }): Promise<Feed> {
    const feed = new Feed(new WebSocket(`${this.url.replace('http', 'ws')}/api/v1/feed`, { headers }));
    await new Promise((resolve, reject) => feed.socket.once('message', resolve).once('error', reject));
    return feed;
  }
}

export class Feed {
  readonly messages: any[] = [];
  closedWith?: number;

  constructor(readonly socket: WebSocket) {
    socket.on('message', (data) => this.messages.push(JSON.parse(String(data))));
    socket.on('close', (code) => (this.closedWith = code)).on('error', () => {});
    atEnd(() => socket.terminate());
  }

  send(event: string, data: unknown) {
    this.socket.send(JSON.stringify({ event, data }));
  }

  of(event: string): any[] {
    return this.messages.filter((message) => message.event === event).map(({ data }) => data);
  }

  facts(type: string): any[] {
    return this.of('facts').flatMap(({ facts }) => facts.filter((fact: any) => fact.type === type));
  }
}
