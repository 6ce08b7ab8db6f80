import { IconCheck16, IconWarning16, LoadingIndicator } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { countOf } from '../../shared/simplify/comparison.js';
import { formatCount } from '../../shared/base/limits.js';
import type { MethodId } from '../../shared/methods/method.js';
import type { Outline } from '../engine/protocol.js';
import type { Margin } from '../preview/camera.js';
import { Original, Result } from '../preview/drawing.js';
import { type CameraControl, Viewport } from '../preview/viewport.js';
import { type Contender, MethodName } from './contender.js';

const MARGIN: Margin = { sides: 8, top: 12, bottom: 8 };

interface Props {
  contenders: readonly Contender[];
  outline: Outline | undefined;
  control: CameraControl;
  onAdopt(method: MethodId): void;
}

function Badge({ contender: { status, result } }: { contender: Contender }): JSX.Element | null {
  if (status === 'running' && !result) return <LoadingIndicator />;
  if (status === 'failed') return <IconWarning16 />;
  return result ? (
    <span title={countOf(result.report.points, 'point')}>{formatCount(result.report.points)}</span>
  ) : null;
}

/** A small picture for each method, all under one camera. */
export function Cards({ contenders, outline, control, onAdopt }: Props): JSX.Element {
  return (
    <ul class="cards" aria-label="Results">
      {contenders.map((contender) => {
        const { method, result, adopted, status } = contender;
        const figure = result ? countOf(result.report.points, 'point') : 'no result';
        return (
          <li
            key={method.id}
            title={adopted ? undefined : 'Click to use this method'}
            class={`card ${adopted ? 'adopted' : ''} ${status}`}
            aria-busy={status === 'running'}
          >
            <Viewport
              label={`${method.label}: ${figure}`}
              outline={outline}
              control={control}
              margin={MARGIN}
              onClick={() => onAdopt(method.id)}
            >
              {(projection, traced) => (
                <>
                  <Original outline={traced} projection={projection} />
                  {result && <Result picture={result.picture} projection={projection} small />}
                </>
              )}
            </Viewport>
            <div class="card-badge" aria-hidden="true">
              <Badge contender={contender} />
            </div>
            {adopted && (
              <div class="card-check" aria-hidden="true">
                <IconCheck16 />
              </div>
            )}
            <button aria-pressed={adopted} title={method.summary} onClick={() => onAdopt(method.id)}>
              <MethodName contender={contender} />
            </button>
          </li>
        );
      })}
    </ul>
  );
}
