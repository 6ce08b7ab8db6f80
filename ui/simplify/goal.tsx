import { SegmentedControl } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import { formatCount, MAX_POINTS_PER_SELECTION } from '../../shared/base/limits.js';
import { pointsIn } from '../../shared/protocol/packed-network.js';
import { DistanceScale, parseWhole, Scale } from '../controls/scale.js';
import { pointStops, toleranceStops } from '../controls/stops.js';
import type { FitResult, Outline } from '../engine/protocol.js';
import type { Session } from '../session/session.js';

interface Props {
  session: Session;
  outline: Outline | undefined;
  result: FitResult | undefined;
}

export function ToleranceScale(props: Props & { heading?: ComponentChildren }): JSX.Element {
  const { session, outline, result, heading } = props;
  return (
    <DistanceScale
      label="Tolerance"
      heading={heading}
      stops={toleranceStops(outline?.size)}
      value={session.settings.tolerance}
      chosen={result?.report.tolerance}
      onChange={(tolerance) => session.change({ tolerance, goal: 'tolerance' })}
    />
  );
}

/** Under an option that may add points, Max points reaches this many times the original's: 16 lines to a curve. */
const ROOM_TO_ADD = 16;

const GOALS = [
  { value: 'tolerance', children: 'Tolerance' },
  { value: 'points', children: 'Max points' },
];

/** The one slider: how far the result may stray, or how many points it may have. */
export function Goal(props: Props): JSX.Element {
  const { session, result } = props;
  const { goal, pointBudget, extremes, linesOnly } = session.settings;
  // The budget starts from the count in view, so that changing the goal does not wreck the drawing.
  const choose = (chosen: string): void =>
    session.change(
      chosen === 'points'
        ? { goal: 'points', pointBudget: result?.report.points || pointBudget }
        : { goal: 'tolerance' },
    );
  const pointsBefore = session.layers.reduce((sum, { network }) => sum + pointsIn(network), 0);
  const mostPoints = Math.min(
    MAX_POINTS_PER_SELECTION,
    (extremes || linesOnly ? ROOM_TO_ADD : 1) * pointsBefore,
  );
  return (
    <div class="goal">
      <div class="goal-choice" role="radiogroup" aria-label="Aim for">
        <SegmentedControl {...{ name: 'goal' }} options={GOALS} value={goal} onValueChange={choose} />
      </div>
      {goal === 'tolerance' ? (
        <ToleranceScale {...props} heading="" />
      ) : (
        <Scale
          label="At most this many points"
          heading=""
          stops={pointStops(mostPoints)}
          value={pointBudget}
          text={formatCount(pointBudget)}
          parse={(text) => parseWhole(text, 1, MAX_POINTS_PER_SELECTION)}
          onChange={(points) => session.change({ pointBudget: points })}
        />
      )}
    </div>
  );
}
