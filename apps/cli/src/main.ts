#!/usr/bin/env node
import { UserError } from '@gwanje/texts';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { backupVerb } from './verbs/backup';
import { checkVerb } from './verbs/check';
import { conformVerb } from './verbs/conform';
import { decodeVerb } from './verbs/decode';
import { demoVerb } from './verbs/demo';
import { exportVerb } from './verbs/export';
import { importVerb } from './verbs/import';
import { previewVerb } from './verbs/preview';
import { probeVerb } from './verbs/probe';
import { rehearseVerb } from './verbs/rehearse';
import { restoreVerb } from './verbs/restore';
import { serveVerb } from './verbs/serve';
import { simulateVerb } from './verbs/simulate';
import { userVerb } from './verbs/user';

const EXIT = { success: 0, fault: 1, usage: 2 };

const verbs = [
  demoVerb(),
  serveVerb(),
  simulateVerb(),
  rehearseVerb(),
  checkVerb(),
  importVerb(),
  exportVerb(),
  previewVerb(),
  decodeVerb(),
  probeVerb(),
  conformVerb(),
  userVerb(),
  backupVerb(),
  restoreVerb(),
];

/** A command that is added with `addCommand` inherits no settings, so each one is set up here. */
function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help to see the usage.');
  command.commands.forEach(throwInsteadOfExiting);
}

const program = new Command('gwanje')
  .description('A railway control centre for KRSA-T-2021-4002-R0')
  .version(version);
for (const verb of verbs) program.addCommand(verb);
throwInsteadOfExiting(program);

// A reader such as `head` may close the pipe early, which is not an error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.usage;
  } else if (error instanceof UserError) {
    console.error(`gwanje: ${error.message}`);
    process.exitCode = EXIT.fault;
  } else {
    throw error;
  }
}
