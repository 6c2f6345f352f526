/** Every event, timer and message of the host is a task on a clock: the real one, or one that a test steps through. */

export interface Clock {
  /** Returns a function that cancels the task. */
  schedule(task: () => void, delay?: number): () => void;
}

export const REAL_CLOCK: Clock = {
  schedule(task, delay = 0) {
    const timer = setTimeout(task, delay);
    return () => clearTimeout(timer);
  },
};

/** More tasks than any test needs: something is rescheduling itself for ever. */
const MOST_TASKS = 200_000;

export class ManualClock implements Clock {
  private tasks: { due: number; run: () => void }[] = [];
  /** In milliseconds: when the latest task was due. */
  now = 0;

  /** `nextTurn` resolves once the promise reactions that a task set off have all run. */
  constructor(private readonly nextTurn: () => Promise<unknown>) {}

  schedule(run: () => void, delay = 0): () => void {
    const task = { due: this.now + delay, run };
    const later = this.tasks.findIndex((other) => other.due > task.due);
    this.tasks.splice(later < 0 ? this.tasks.length : later, 0, task);
    return () => (this.tasks = this.tasks.filter((other) => other !== task));
  }

  /** Runs the next task. False if there was none. */
  async step(): Promise<boolean> {
    const task = this.tasks.shift();
    if (!task) return false;
    this.now = task.due;
    task.run();
    await this.nextTurn();
    return true;
  }

  /** Runs tasks until `isDone` holds or none is left. */
  async run(isDone: () => boolean = () => false): Promise<void> {
    await this.nextTurn();
    for (let count = 0; !isDone() && (await this.step()); count++) {
      if (count > MOST_TASKS) throw new Error("The host never came to rest.");
    }
  }
}
