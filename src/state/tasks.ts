import { create } from 'zustand';

/** A wait that the user can see. */
export interface Task {
  readonly id: number;
  readonly label: string;
  /** From 0 to 1, if it is known. */
  readonly share?: number;
  readonly cancel?: () => void;
}

export class Cancelled extends Error {}

/** Anything quicker is better shown by its result. */
const QUIET_MILLISECONDS = 400;

export const useTasks = create<{ readonly tasks: readonly Task[] }>(() => ({ tasks: [] }));

let nextId = 0;

function change(update: (tasks: readonly Task[]) => Task[]): void {
  useTasks.setState(({ tasks }) => ({ tasks: update(tasks) }));
}

/** A worker may hold this long after its task has ended, so it refers to nothing of the task's but the id. */
function progressOf(id: number): (share: number) => void {
  return (share) =>
    change((tasks) => tasks.map((task) => (task.id === id ? { ...task, share } : task)));
}

/** Runs work, and shows its progress if it takes a while. `abort` must make the work fail with its argument. */
export async function runTask<Result>(
  label: string,
  work: (progress: (share: number) => void) => Promise<Result>,
  abort?: (reason: Cancelled) => void,
): Promise<Result> {
  const id = nextId++;
  const task: Task = { id, label, cancel: abort && ((): void => abort(new Cancelled())) };
  const timer = setTimeout(() => change((tasks) => [...tasks, task]), QUIET_MILLISECONDS);
  try {
    return await work(progressOf(id));
  } finally {
    clearTimeout(timer);
    change((tasks) => tasks.filter((other) => other.id !== id));
  }
}
