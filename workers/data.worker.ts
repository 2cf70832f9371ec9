import { expose } from 'comlink';
import { dataService } from '../src/data/data-service.ts';

expose(dataService);
