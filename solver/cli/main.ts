#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../input-error';
import { createProgram } from './program';
import { EXIT, printProblems } from './terminal';

// A reader that has gone, as `head` or a closed terminal does, is no reason to end a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
  });
}

const program = createProgram();
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else if (error instanceof InputError) {
    printProblems(error.problems);
    process.exitCode = EXIT.badInput;
  } else {
    console.error('Freshet met a fault of its own:', error);
    process.exitCode = EXIT.failed;
  }
});
