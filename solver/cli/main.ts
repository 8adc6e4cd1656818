#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { InputError } from '../input-error';
import { addBatchCommand } from './batch';
import { addCheckCommand } from './check';
import { addDegreeCheckCommand } from './degree-check';
import { addExportCommand } from './export';
import { addInspectCommand } from './inspect';
import { addRunCommand } from './run';
import { addServeCommand } from './serve';
import { addVerifyCommand } from './verify';
import { EXIT, printProblems } from './terminal';

const program = new Command('freshet').description(description).version(version).exitOverride();
program.showHelpAfterError('Add --help to see how it is used.');
addRunCommand(program);
addBatchCommand(program);
addDegreeCheckCommand(program);
addCheckCommand(program);
addInspectCommand(program);
addExportCommand(program);
addVerifyCommand(program);
addServeCommand(program);

// A reader that has gone, as `head` does, is no reason to end a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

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
