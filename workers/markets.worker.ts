import { expose } from 'comlink';
import { MarketService } from '../src/data/markets/market-service.ts';

expose(new MarketService());
