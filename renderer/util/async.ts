/**
 * Wraps a task so that it never runs twice at once. Calls that come while it runs share one more
 * run afterwards, so a fast scrub asks only for the frame that it ends on.
 */
export function coalesce(task: () => Promise<unknown>): () => Promise<void> {
  let running: Promise<void> = Promise.resolve();
  let queued: Promise<void> | null = null;
  return () => {
    const next = (queued ??= running.then(async () => {
      queued = null;
      await task();
    }));
    running = next.catch(() => undefined);
    return next;
  };
}

export const pause = (milliseconds: number) =>
  new Promise<void>((resolve) => setTimeout(resolve, milliseconds));
