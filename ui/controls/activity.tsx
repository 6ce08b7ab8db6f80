import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Session } from '../session/session.js';
import type { Batch } from '../session/use-jobs.js';

/** Work that ends sooner than this shows no progress, which would only flicker. */
const NOTICEABLE_MS = 300;

function useHasLasted(condition: boolean): boolean {
  const [lasted, setLasted] = useState(false);
  useEffect(() => {
    setLasted(false);
    const timer = condition ? setTimeout(() => setLasted(true), NOTICEABLE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && lasted;
}

interface Props {
  session: Session;
  batch: Omit<Batch<unknown>, 'works'>;
  /** What is going on, such as "Simplifying". */
  doing: string;
}

/** Progress of the fitting or the writing, with Stop and Resume. */
export function Activity({ session, batch, doing }: Props): JSX.Element | null {
  const { writing } = session;
  const busy = useHasLasted(batch.status === 'running' || writing !== undefined);
  const stopped = batch.status === 'stopped' && writing === undefined;
  if (!busy && !stopped) return null;

  const label = writing === undefined ? doing : 'Applying';
  const percent = Math.floor(100 * (writing ?? batch.progress));
  const stop = (): void => {
    session.wait(undefined);
    batch.stop();
  };
  return (
    <div class="activity">
      <span role="status">{stopped ? 'Stopped before the end' : `${label}…`}</span>
      {!stopped && (
        <div class="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
          <div style={{ width: `${percent}%` }} />
        </div>
      )}
      {writing === undefined && (
        <Button secondary onClick={stopped ? batch.resume : stop}>
          {stopped ? 'Resume' : 'Stop'}
        </Button>
      )}
    </div>
  );
}
