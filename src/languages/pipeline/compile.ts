import { catalogue } from '../../../indicators/catalogue.ts';
import { byId } from '../../core/engine/definition/descriptor.ts';
import type { Definition } from '../../core/engine/definition/indicator.ts';
import { PipelineError } from './pipeline-error.ts';
import { translatePipeline } from './translate.ts';
import { Script } from '../typescript/compile.ts';

/** A pipeline as an indicator. An error shows the text, and points at the fault in it. */
export function compilePipeline(text: string, scripts: readonly Definition[]): Definition {
  try {
    return new Script(translatePipeline(text, byId([...catalogue, ...scripts])).script).compile();
  } catch (error) {
    throw error instanceof PipelineError ? new Error(error.describe(text)) : error;
  }
}
