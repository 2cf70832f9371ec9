import { Pause, Play, Scissors, StepForward, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { IconButton } from '../kit/icon-button.tsx';
import { Options } from '../kit/select-field.tsx';
import { useGrid } from './context.ts';
import { TimeInput } from './time-input.tsx';

const SPEEDS = [0.5, 1, 2, 5, 10, 30, 100];

export function ReplayBar(): ReactElement | undefined {
  const { replay } = useGrid();
  const { isOpen, run, isPlaying, speed, remaining } = useStore(replay.state);
  if (!isOpen) return undefined;
  return (
    <div className="replay-bar" role="group" aria-label="Replay controls">
      {run ? (
        <>
          <IconButton
            icon={Scissors}
            label="Pick another start"
            onClick={() => replay.pickAgain()}
          />
          <IconButton
            icon={isPlaying ? Pause : Play}
            label={isPlaying ? 'Pause' : 'Play'}
            disabled={remaining === 0}
            onClick={() => replay.togglePlaying()}
          />
          <IconButton
            icon={StepForward}
            label="Step one bar"
            disabled={remaining === 0}
            onClick={() => replay.step()}
          />
          <select
            className="input"
            aria-label="Speed"
            value={speed}
            onChange={({ target }) => replay.state.setState({ speed: Number(target.value) })}
          >
            <Options choices={SPEEDS.map((bars) => [String(bars), `${bars} a second`])} />
          </select>
          <span className="muted">{remaining.toLocaleString('en-US')} to go</span>
        </>
      ) : (
        <>
          <span>Click the bar to start from, or type</span>
          <TimeInput label="Start of the replay" onChoose={(time) => replay.start(time)} />
        </>
      )}
      <IconButton icon={X} label="End the replay" onClick={() => replay.close()} />
    </div>
  );
}
