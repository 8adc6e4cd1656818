/** Runs before the tests and before packing, on any Node from 20: a fresh clone has no packages and no build. */
import { ensureBuilt, ensureInstalled } from './prepare.js';

ensureInstalled();
ensureBuilt();
