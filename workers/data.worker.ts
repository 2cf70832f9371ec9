import { expose } from 'comlink';
import { DataService } from '../src/data/data-service.ts';

expose(new DataService());
