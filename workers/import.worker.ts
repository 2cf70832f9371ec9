import { expose } from 'comlink';
import { importer } from '../src/data/files/importer.ts';

expose(importer);
