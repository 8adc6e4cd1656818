import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addBatchCommand } from './batch';
import { addCheckCommand } from './check';
import { addDegreeCheckCommand } from './degree-check';
import { addExportCommand } from './export';
import { addInspectCommand } from './inspect';
import { addRunCommand } from './run';
import { addServeCommand } from './serve';
import { addVerifyCommand } from './verify';

export function createProgram(): Command {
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
  return program;
}
