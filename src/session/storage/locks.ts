// A session belongs to one tab at a time. The browser frees a tab's locks when it closes or crashes.

const PREFIX = 'treebench-session ';

export interface Claim {
  /** False where the browser has no locks, as on plain HTTP. */
  isExclusive: boolean;
  release(): void;
}

const SHARED: Claim = { isExclusive: false, release: () => undefined };

/** Nothing when another tab still has the session after `patience` milliseconds. */
export function claim(id: string, patience?: number): Promise<Claim | undefined> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(SHARED);
    const options = patience ? { signal: AbortSignal.timeout(patience) } : { ifAvailable: true };
    const hold = (lock: Lock | null) =>
      lock ? new Promise<void>((release) => resolve({ isExclusive: true, release })) : resolve(undefined);
    navigator.locks
      .request(PREFIX + id, options, hold)
      .catch(() => resolve(options.signal?.aborted ? undefined : SHARED));
  });
}

/** The sessions that some tab has open. */
export async function claimedIds(): Promise<Set<string | undefined>> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return new Set(locks?.held?.map(({ name }) => name?.slice(PREFIX.length)));
}
