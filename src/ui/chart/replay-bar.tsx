import { Pause, Play, Scissors, StepForward, X } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  pickAgain,
  startReplay,
  stepReplay,
  togglePlaying,
  toggleReplay,
  useReplay,
} from '../../client/replay/replay.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { Options } from '../kit/select-field.tsx';
import { TimeInput } from './time-input.tsx';

const SPEEDS = [0.5, 1, 2, 5, 10, 30, 100];

export function ReplayBar(): ReactElement | undefined {
  const { isOpen, start, isPlaying, speed, remaining } = useReplay();
  if (!isOpen) return undefined;
  return (
    <div className="replay-bar" role="group" aria-label="Replay controls">
      {start ? (
        <>
          <IconButton icon={Scissors} label="Pick another start" onClick={pickAgain} />
          <IconButton
            icon={isPlaying ? Pause : Play}
            label={isPlaying ? 'Pause' : 'Play'}
            disabled={remaining === 0}
            onClick={togglePlaying}
          />
          <IconButton
            icon={StepForward}
            label="Step one bar"
            disabled={remaining === 0}
            onClick={stepReplay}
          />
          <select
            className="input"
            aria-label="Speed"
            value={speed}
            onChange={({ target }) => useReplay.setState({ speed: Number(target.value) })}
          >
            <Options choices={SPEEDS.map((bars) => [String(bars), `${bars} a second`])} />
          </select>
          <span className="muted">{remaining.toLocaleString('en-US')} to go</span>
        </>
      ) : (
        <>
          <span>Click the bar to start from, or type</span>
          <TimeInput label="Start of the replay" onChoose={startReplay} />
        </>
      )}
      <IconButton icon={X} label="End the replay" onClick={toggleReplay} />
    </div>
  );
}
