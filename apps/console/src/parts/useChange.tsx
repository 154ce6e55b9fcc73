import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ApiError, textOf } from '../api/client';
import { NOT_CONNECTED } from '../commands/desk';
import { useLanguage } from '../language/language';
import { useFeed } from '../live/context';
import styles from './desk.module.css';

export interface Change<Request> {
  make: (request: Request) => void;
  busy: boolean;
  /** Says why the last one was refused. */
  refusal: ReactNode;
}

/** A change that is sent once, and only while the picture that it rests on is live. */
export function useChange<Request, Answer>(
  send: (request: Request) => Promise<Answer>,
  onDone?: (answer: Answer, request: Request) => void,
): Change<Request> {
  const feed = useFeed();
  const language = useLanguage();
  const { mutate, isPending, error } = useMutation({
    mutationFn: (request: Request) =>
      feed.connection.live ? send(request) : Promise.reject(new ApiError(0, 'disconnected', NOT_CONNECTED)),
    onSuccess: (answer, request) => onDone?.(answer, request),
  });
  return {
    make: (request) => void (isPending || mutate(request)),
    busy: isPending,
    refusal: error && (
      <p role="alert" className={styles.refusal}>
        {textOf(error)[language]}
      </p>
    ),
  };
}
