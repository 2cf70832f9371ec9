import { useMemo } from 'react';
import { useShown } from './preview.ts';
import { useResults } from './results.ts';
import { studiesOf, type StudyView } from './studies.ts';

export function useStudies(): StudyView[] {
  const workspace = useShown();
  const descriptors = useResults((results) => results.descriptors);
  const instances = useResults((results) => results.instances);
  const hasVolume = useResults(({ market }) => market?.facts.hasVolume ?? true);
  return useMemo(
    () => studiesOf(workspace, { descriptors, instances, hasVolume }),
    [workspace, descriptors, instances, hasVolume],
  );
}

export function currentStudies(): StudyView[] {
  const { descriptors, instances, market } = useResults.getState();
  const hasVolume = market?.facts.hasVolume ?? true;
  return studiesOf(useShown.getState(), { descriptors, instances, hasVolume });
}
