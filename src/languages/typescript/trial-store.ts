import { BarStore } from '../../core/bars/bar-store.ts';

/** Bars for trying out a script. The volume stands in for any extra column that it asks for. */
export class TrialStore extends BarStore {
  override extra(name: string): Float64Array {
    return super.extra(name) ?? this.columns.volume;
  }
}
