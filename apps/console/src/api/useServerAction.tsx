import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ErrorAlert } from '../components/ErrorAlert';
import { ApiError } from './client';
import { NOT_CONNECTED } from '../commands/command-client';
import { useFeed } from '../feed/FeedProvider';

export interface ServerAction<Request> {
  mutate: (request: Request) => void;
  busy: boolean;
  /** An alert with the reason that the last attempt failed. */
  refusal: ReactNode;
}

/** A mutation that is sent once, and only while the feed is live, so that nobody acts on a stale picture. */
export function useServerAction<Request = void, Answer = unknown>(
  send: (request: Request) => Promise<Answer>,
  onDone?: (answer: Answer, request: Request) => void,
): ServerAction<Request> {
  const feed = useFeed();
  const { mutate, isPending, error } = useMutation({
    mutationFn: (request: Request) =>
      feed.connection.live ? send(request) : Promise.reject(new ApiError(0, 'disconnected', NOT_CONNECTED)),
    onSuccess: (answer, request) => onDone?.(answer, request),
  });
  return {
    mutate: (request) => void (isPending || mutate(request)),
    busy: isPending,
    refusal: error && <ErrorAlert error={error} />,
  };
}
