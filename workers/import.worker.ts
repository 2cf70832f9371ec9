import { expose } from 'comlink';
import { importer } from '../src/data/importer.ts';

expose(importer);
