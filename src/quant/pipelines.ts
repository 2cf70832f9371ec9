import { catalogue } from '../../indicators/catalogue.ts';
import { byId } from '../engine/definition/descriptor.ts';
import type { Definition } from '../engine/definition/indicator.ts';
import { PipelineError } from '../pipeline/pipeline-error.ts';
import { translatePipeline } from '../pipeline/translate.ts';
import { Script } from '../script/compile.ts';

/** A pipeline as an indicator. An error shows the text, and points at the fault in it. */
export function compilePipeline(text: string, scripts: readonly Definition[]): Definition {
  try {
    return new Script(translatePipeline(text, byId([...catalogue, ...scripts])).script).compile();
  } catch (error) {
    throw error instanceof PipelineError ? new Error(error.describe(text)) : error;
  }
}
