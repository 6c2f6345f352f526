import { GaussNewton } from "./gauss-newton";
import { Samples } from "./samples";
import { TrialSpline } from "./trial-spline";

/** Visits to samples between pauses: a few milliseconds in Figma's sandbox. */
const WORK_PER_STEP = 300;

/** Scratch space, too large to make for each small path. Merges may be under way together, so each borrows one. */
export class Workspace {
  private static spare: Workspace | undefined;
  readonly spline = new TrialSpline();
  readonly samples = new Samples();
  readonly solver = new GaussNewton();
  private work = 0;

  static borrow(): Workspace {
    const workspace = Workspace.spare ?? new Workspace();
    Workspace.spare = undefined;
    return workspace;
  }

  giveBack(): void {
    Workspace.spare = this;
  }

  /** Counts work, and says when it is time to yield. */
  isTiredAfter(work: number): boolean {
    this.work += work;
    if (this.work < WORK_PER_STEP) return false;
    this.work = 0;
    return true;
  }
}
