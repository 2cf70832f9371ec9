/* 2,500 cells of an average crossover, against a plain loop that gives each the same profit. */
import type { Bars } from '../src/core/bars/bars.ts';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import { library } from './library.ts';
import { printTable, target } from './measure.ts';
