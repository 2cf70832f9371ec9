import { useMemo } from 'react';
import { useWorkspace } from '../workspace/store.ts';
import { useResults } from './results.ts';
import { studiesOf, type StudyView } from './studies.ts';

export function useStudies(): StudyView[] {
  const workspace = useWorkspace();
  const descriptors = useResults((results) => results.descriptors);
  const instances = useResults((results) => results.instances);
  const hasVolume = useResults(({ market }) => market?.facts.hasVolume ?? true);
  return useMemo(
    () => studiesOf(workspace, { descriptors, instances, hasVolume }),
    [workspace, descriptors, instances, hasVolume],
  );
}
